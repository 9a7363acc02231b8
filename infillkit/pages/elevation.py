"""The building's elevation as buttons: press a bay to give it the chosen wall."""

from functools import partial

import ipywidgets as w

from infillkit.inputs.bay import FIELDS
from infillkit.inputs.building import storeys_of
from infillkit.inputs.masonry import PRESETS, preset_label
from infillkit.inputs.wall import Wall
from infillkit.pages.building_editor import BuildingEditor
from infillkit.pages.canvas import Canvas
from infillkit.pages.parts import Live, box, dropdown, make, row_class, set_class, text
from infillkit.views.building.pictures import ELEVATION, SHADE_NAMES, shade

_MOST_BUTTONS = 150
_TOO_MANY = f"With more than {_MOST_BUTTONS} bays in all, change the walls in the file."
_MARKS = {"door": " ▯", "window": " □"}
_OWN = ("thickness", "strength", "cohesion", "leaves", "height")


class Brush:
    """The wall that a pressed bay gets."""

    def __init__(self, editor: BuildingEditor) -> None:
        def boxes(values: dict[str, str]) -> dict[str, w.Text]:
            return {
                key: make(w.Text, description=FIELDS[key].caption(), value=value)
                for key, value in values.items()
            }

        presets = [(preset_label(name), name) for name in PRESETS]
        self._material = dropdown(
            "Masonry", [("none (open bay)", "none"), *presets, ("custom", "")]
        )
        self._kind = dropdown("Opening", ("none", "window", "door"))
        self._class = dropdown("Drift class", ("weak", "strong"))
        masonry = boxes({f"infill.{field}": "" for field in _OWN})
        openings = boxes({"opening.width": "1200", "opening.height": "1400", "openings": ""})
        self._boxes = masonry | openings
        controls = {"material": self._material, **masonry, "class": self._class, "kind": self._kind}
        self._rows = {
            key: box([it], "ik-row", row_class(f"brush.{key}"))
            for key, it in (controls | openings).items()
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
        preset = PRESETS.get(material, {})
        for field in _OWN:
            self._boxes[f"infill.{field}"].placeholder = str(preset.get(field, "–"))

    def wall(self) -> object:
        """The wall as an entry of a storey's `infills`."""
        if self._material.value == "none":
            return "none"
        typed = {key: it.value.strip() for key, it in self._boxes.items()}
        wall = {field: value for field in _OWN if (value := typed[f"infill.{field}"])}
        if self._class.value != "weak":
            wall["drift_class"] = self._class.value
        if self._kind.value != "none":
            sizes = {side: typed[f"opening.{side}"] for side in ("width", "height")}
            wall["opening"] = {"kind": self._kind.value, **sizes}
        if typed["openings"]:
            wall["openings"] = typed["openings"]
        material = self._material.value
        if not material:
            return wall
        return {"material": material, **wall} if wall else material


def _named(wall: Wall) -> str:
    """Its masonry, with a sign for each opening, and one if it stops short."""
    signs = "".join(_MARKS[it.kind] for it in wall.openings.values())
    masonry = (wall.infill.material or "custom").replace("_", " ")
    return f"{masonry}{signs} ▄" if wall.stops_short else masonry + signs


class Elevation(Live):
    def __init__(self, editor: BuildingEditor, brush: Brush) -> None:
        self.editor, self._brush = editor, brush
        self._shape: object = None
        self._buttons: list[list[w.Button]] = []
        self._grid, self._canvas = box([], "ik-elevation"), Canvas(ELEVATION)
        key = "".join(
            f'<span><i style="background:{c}"></i>{name}</span>' for c, name in SHADE_NAMES.items()
        )
        rules = "".join(
            f".ik .ik-elevation .ik-shade-{i} {{ background: {c}; }}"
            for i, c in enumerate(SHADE_NAMES)
        )
        said = "Each wall's demand over its limit, by Hak's drifts"
        self._legend = f"<style>{rules}</style>{said} {key}<br>"
        self._key = text("ik-key")
        self.widget = box([self._grid, self._key], "ik-column", "ik-elevation-box")

    def refresh(self) -> None:
        """Colour each bay by its wall's utilisation. A large building gets a picture instead."""
        result = self.editor.result
        storeys, bays = storeys_of(result.case), result.case.building.bays
        if len(storeys) * len(bays) > _MOST_BUTTONS:
            self._canvas.show(result)
            self._shape, self._grid.children = None, (self._canvas.widget,)
            self._key.value = _TOO_MANY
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
                    look = f"ik-shade-{shade(wall.utilisation)}"
                    name = f"{_named(built)} {wall.utilisation:.2f}"
                with button.hold_sync():
                    button.description, button._dom_classes = name, (look,)
                    button.tooltip = f"Storey {j + 1}, bay {i + 1}: {name}"

    def _build(self, count: int, bays: list[float]) -> None:
        layouts = [w.Layout(flex=f"{length:g} 1 0") for length in bays]
        self._buttons = [[make(w.Button, layout=it) for it in layouts] for _ in range(count)]
        for j, row in enumerate(self._buttons):
            for i, button in enumerate(row):
                button.on_click(self.editor.messages.guard(partial(self._paint, j, i)))
        self._grid.children = [box(row, "ik-floor") for row in reversed(self._buttons)]

    def _paint(self, storey: int, bay: int, _: w.Button) -> None:
        self.editor.paint(storey, bay, self._brush.wall())
