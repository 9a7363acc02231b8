"""All that a program may rely on: functions, arguments, flags, routes and result names.

`python tests/support/surface.py` prints it. A release adds its lines to released/surface.txt.
"""

import inspect

import infillkit as ik
from infillkit.cli import main
from infillkit.data import DASHBOARDS, example_files


def _arguments(name, function):
    yield name
    for place, it in enumerate(inspect.signature(function).parameters.values()):
        default = "" if it.default is it.empty else f"={it.default!r}"
        yield f"{name}({'*' if it.kind is it.KEYWORD_ONLY else place}: {it.name}{default})"


def _keys(name, result, values):
    """Each key of a result's JSON, and those of them that are attributes too."""
    if isinstance(values, list):
        for item, plain in zip(result, values, strict=True):
            yield from _keys(f"{name}[]", item, plain)
    elif isinstance(values, dict):
        for key, plain in values.items():
            inner = result[key] if isinstance(result, dict) else getattr(result, key)
            yield f"{name}.{key}"
            yield from _keys(f"{name}.{key}", inner, plain)


def _choices(name, call):
    """The words that a wrong one is answered with."""
    try:
        call("?")
    except ik.InputError as error:
        words = str(error).partition("Choose from ")[2].removesuffix(".").split(", ")
        return [f"{name} {word}" for word in words]


def surface():
    for name in ik.__all__:
        found = getattr(ik, name)
        yield from _arguments(name, found) if inspect.isfunction(found) else [name]
    for model in (ik.Case, ik.Building):
        for name in ("from_dict", "to_dict", "replace"):
            yield from _arguments(f"{model.__name__}.{name}", getattr(model, name))
    for name, command in main.commands.items():
        yield f"infillkit {name}"
        yield from (f"infillkit {name} {flag}" for it in command.params for flag in it.opts)
    yield from (f"route /{route}" for route in DASHBOARDS.values())
    yield from (f"example {name}" for name in example_files())

    bay, building = ik.example("full-size"), ik.example("three-storey")
    with_bars = ik.example("old-3-storey")
    results = {
        "bay": ik.assess(bay, panel=True),
        "building": ik.assess(building),
        "snapshot": ik.assess(bay).pushover.bare.at(0.1),
        "sensitivity": ik.sensitivity(bay, "frame.span"),
        "tornado": ik.tornado(bay, keys=["frame.span"]),
        "solve_for": ik.solve_for(bay, "load.angle", "biaxial.k", 1.2),
        "monte_carlo": ik.monte_carlo(bay, samples=10),
        "fit_curve": ik.fit_curve([0, 30, 60, 90], [1.5, 1.4, 1.3, 0.9]),
        "fit_opening": ik.fit_opening([0, 45, 90], [0.2] * 3, [1.3, 1.2, 0.8]),
        "validate": ik.validate(),
        "simulate": ik.simulate(bay, drift=0.5),
        "cycles": ik.simulate(bay, cyclic=[0.2], then_out_of_plane=0.5),
        "angles": ik.simulate(bay, angles=[0, 90], drift=0.5),
        "push": ik.push(with_bars),
        "shake": ik.shake(with_bars),
        "fragility": ik.fragility(with_bars),
    }
    for name, result in results.items():
        yield from _keys(name, result, result.to_dict())
    yield from (f"sweep {column}" for column in ik.sweep(bay, {"frame.span": [5000]}))
    yield from _choices("panel", ik.panel)
    yield from _choices("lesson", ik.exercises)
    for name in ("bay", "building"):
        yield from _choices(
            f"section {name}", lambda it, name=name: ik.report_section(results[name], it)
        )
    parts = "biaxial", "mechanisms", "strut", "pushover", "column_shear", "out_of_plane", "panel"
    drawn = {name: results[name] for name in ("bay", "building", "snapshot", "monte_carlo")}
    for name, result in (drawn | {it: getattr(results["bay"], it) for it in parts}).items():
        yield from _choices(f"plot {name}", lambda it, result=result: ik.plot(result, kind=it))


if __name__ == "__main__":
    print(*dict.fromkeys(surface()), sep="\n")
