"""The building's elevation as buttons: press a bay to give it the chosen wall."""

from functools import partial

import ipywidgets as w

from infillkit.inputs.bay import FIELDS
from infillkit.inputs.building import storeys_of
from infillkit.inputs.keys import is_under
from infillkit.inputs.masonry import PRESETS, preset_label
from infillkit.pages.building_editor import BuildingEditor
from infillkit.pages.canvas import Canvas
from infillkit.pages.parts import Live, box, make, set_class, text
from infillkit.views.building.pictures import ELEVATION, SHADE_NAMES, SHADES, shade

_MOST_BUTTONS = 150
_MARKS = {"door": " ▯", "window": " □"}
_OWN = ("thickness", "strength", "cohesion", "leaves", "height")


class Brush:
    """The wall that a pressed bay gets."""

    def __init__(self, editor: BuildingEditor) -> None:
        presets = [(preset_label(name), name) for name in PRESETS]
        options = [("none (open bay)", "none"), *presets, ("custom", "")]
        self._material = make(w.Dropdown, options=options, description="Masonry")
        self._kind = make(w.Dropdown, options=("none", "window", "door"), description="Opening")
        self._class = make(w.Dropdown, options=("weak", "strong"), description="Drift class")
        self._boxes = {
            key: make(w.Text, description=FIELDS[key].caption(), value=value)
            for key, value in (
                *((f"infill.{field}", "") for field in _OWN),
                ("opening.width", "1200"),
                ("opening.height", "1400"),
                ("openings", ""),
            )
        }
        controls = {
            "material": self._material,
            **{key: it for key, it in self._boxes.items() if is_under(key, "infill")},
            "class": self._class,
            "kind": self._kind,
            **{key: it for key, it in self._boxes.items() if key.startswith("opening")},
        }
        self._rows = {
            key: box([it], "ik-row", f"ik-brush-{key.replace('.', '-')}")
            for key, it in controls.items()
        }
        heading = box([text(value="<h3>Wall to place</h3>")], "ik-heading")
        self.widget = box([heading, *self._rows.values()], "ik-group")
        for control in (self._material, self._kind):
            editor.messages.watch(control, lambda _: self._show())
        self._show()

    def _show(self) -> None:
        material = self._material.value
        for key, row in self._rows.items():
            idle = material == "none" or (key.startswith("opening.") and self._kind.value == "none")
            set_class(row, "ik-hidden", idle and key != "material")
        for field in _OWN:
            self._boxes[f"infill.{field}"].placeholder = str(
                PRESETS.get(material, {}).get(field, "–")
            )

    def wall(self) -> object:
        """The wall as an entry of a storey's `infills`."""
        if self._material.value == "none":
            return "none"
        typed = {key: it.value.strip() for key, it in self._boxes.items()}
        wall: dict[str, object] = {
            field: typed[f"infill.{field}"] for field in _OWN if typed[f"infill.{field}"]
        }
        if self._class.value != "weak":
            wall["drift_class"] = self._class.value
        if self._kind.value != "none":
            wall["opening"] = {"kind": self._kind.value} | {
                s: typed[f"opening.{s}"] for s in ("width", "height")
            }
        if typed["openings"]:
            wall["openings"] = typed["openings"]
        material = self._material.value
        if not material:
            return wall
        return {"material": material, **wall} if wall else material


class Elevation(Live):
    def __init__(self, editor: BuildingEditor, brush: Brush) -> None:
        self.editor, self._brush = editor, brush
        self._shape: object = None
        self._buttons: list[list[w.Button]] = []
        self._grid, self._canvas = box([], "ik-elevation"), Canvas(ELEVATION)
        key = "".join(
            f'<i style="background:{c}"></i>{name}'
            for c, name in zip(SHADES.values(), SHADE_NAMES, strict=True)
        )
        rules = "".join(
            f".ik .ik-elevation .ik-shade-{i} {{ background: {c}; }}"
            for i, c in enumerate(SHADES.values())
        )
        self._legend = (
            f"<style>{rules}</style>Each wall's demand over its limit, by Hak's drifts {key}<br>"
        )
        self._key = text("ik-key")
        self.widget = box([self._grid, self._key], "ik-column", "ik-elevation-box")

    def refresh(self) -> None:
        """Colour each bay by its wall's utilisation. A large building gets a picture instead."""
        result = self.editor.result
        storeys, bays = storeys_of(result.case), result.case.building.bays
        if len(storeys) * len(bays) > _MOST_BUTTONS:
            self._canvas.show(result)
            self._shape, self._grid.children = None, (self._canvas.widget,)
            self._key.value = (
                f"With more than {_MOST_BUTTONS} bays in all, change the walls in the file."
            )
            return
        self._key.value = f"{self._legend}Press a bay to give it the “wall to place”."
        if self._shape != (len(storeys), bays):
            self._shape = len(storeys), bays
            self._build(len(storeys), bays)
        for j, (storey, check) in enumerate(zip(storeys, result.storeys, strict=True)):
            for i, (built, wall) in enumerate(zip(storey.walls, check.walls, strict=True)):
                button = self._buttons[j][i]
                look, name = "ik-open-bay", "soft!" if check.soft else "open"
                if built and wall:
                    hole = "".join(_MARKS[it.kind] for it in built.openings.values())
                    if built.stops_short:
                        hole += " ▄"
                    look = f"ik-shade-{shade(wall.utilisation)}"
                    name = (
                        f"{(built.infill.material or 'custom').replace('_', ' ')}{hole} "
                        f"{wall.utilisation:.2f}"
                    )
                with button.hold_sync():
                    button.description, button._dom_classes = name, (look,)
                    button.tooltip = f"Storey {j + 1}, bay {i + 1}: {name}"

    def _build(self, count: int, bays: list[float]) -> None:
        layouts = [w.Layout(flex=f"{length:g} 1 0") for length in bays]
        self._buttons = [
            [make(w.Button, layout=layout) for layout in layouts] for _ in range(count)
        ]
        for j, row in enumerate(self._buttons):
            for i, button in enumerate(row):
                button.on_click(self.editor.messages.guard(partial(self._paint, j, i)))
        self._grid.children = [box(row, "ik-floor") for row in reversed(self._buttons)]

    def _paint(self, storey: int, bay: int, _: w.Button) -> None:
        self.editor.paint(storey, bay, self._brush.wall())
