"""Input rows, generated from the fields' declarations."""

import contextlib
import html
from collections.abc import Callable, Sequence

import ipywidgets as w

from infillkit.core.text import figure, typed
from infillkit.core.us_units import shown_units
from infillkit.inputs.defaults import Entry, entries_of
from infillkit.inputs.fields import Choice, Flag, Number, Spec
from infillkit.inputs.masonry import PRESETS, preset_label
from infillkit.pages.editor import BayEditor, Editor
from infillkit.pages.parts import box, dropdown, entry_box, make, row_class, set_class, text
from infillkit.render.picture import svg
from infillkit.views.bay.members import SECTION

_SWITCH_OPTIONS = {
    "infill.material": [
        ("none (bare frame)", "none"),
        ("custom", ""),
        *((preset_label(name), name) for name in PRESETS),
    ],
    "opening.kind": [("none", "none"), ("door", "door"), ("window", "window")],
}


class Row:
    """One field: a slider with a box to type in, a box alone, or a list."""

    def __init__(self, editor: Editor, key: str, spec: Spec) -> None:
        self.editor, self.key, self.spec = editor, key, spec
        self._quiet = False
        self._error: w.HTML | None = None
        self._drawn: tuple[object, str] = None, ""
        label, tip = spec.caption(), f"{key}: {spec.help}"
        self.slider: w.FloatSlider = None
        self._position = 0.0
        self._unechoed: list[float] = []  # positions that we have set, oldest first
        if isinstance(spec, Choice | Flag):
            plain: list[tuple[str, object]] = [("no", False), ("yes", True)]
            if spec.default and spec.default.rule is None:
                plain.insert(0, ("automatic", ""))
            if isinstance(spec, Choice):
                plain = [(option.replace("_", " "), option) for option in spec.options]
            self.entry = dropdown(label, _SWITCH_OPTIONS.get(key, plain), tooltip=tip)
        else:
            self.entry = entry_box(label, tooltip=tip)
            if isinstance(spec, Number) and spec.slider:
                ends = dict(zip(("min", "max", "step"), spec.slider, strict=True))
                self.slider = make(
                    w.FloatSlider, readout=False, description=label, tooltip=tip, **ends
                )
                self._unechoed.append(self.slider.value)
                editor.messages.watch(self.slider, self._slide)
        editor.messages.watch(self.entry, self._type)
        self._controls = [self.slider, self.entry] if self.slider else [self.entry]
        self.widget = box(self._controls, "ik-row", row_class(key))

    def _slide(self, value: float) -> None:
        if self._quiet:
            return
        if self._is_echo(value):
            self._move(self._position)
        elif not self._near(value, self._position):
            self._position, self._unechoed = value, []
            self._edit(round(value, 9))

    def _near(self, one: float, other: float) -> bool:
        return bool(abs(one - other) < self.slider.step / 100)

    def _is_echo(self, value: float) -> bool:
        """The browser reports back a position that we set, if its own rounding has changed it.

        That is no edit, even when it comes late, after a link or a file has moved the slider on.
        """
        for index, position in enumerate(self._unechoed):
            if value != position and self._near(value, position):
                del self._unechoed[: index + 1]
                return True
        return False

    def _move(self, stop: float) -> None:
        self._position = stop
        if not self._near(stop, self.slider.value):
            self._unechoed = [*self._unechoed[-50:], stop]
            quiet, self._quiet = self._quiet, True
            self.slider.value = stop
            self._quiet = quiet

    def _type(self, value: object) -> None:
        if not self._quiet:
            self._edit(value)
            for listener in self.editor.typing_listeners:
                listener(self.key)

    def _edit(self, value: object) -> None:
        if isinstance(self.spec, Number):
            with contextlib.suppress(ValueError):  # kept as typed, for the case to explain
                value = self.spec.written(self.spec.parse(value))
        self.editor.set(self.key, value)

    def refresh(self, used: Entry | None) -> None:
        """Show the entry as given; or else, in grey, the value that is assumed."""
        raw = self.editor.raw(self.key)
        try:
            value = None if raw is None else self.spec.parse(raw)
        except ValueError:
            value = None
        assumed = used.value if used and used.source and raw is None else None
        self._quiet = True
        try:
            if isinstance(self.spec, Choice | Flag):
                self._show_choice(assumed if value is None else value)
            else:
                self.entry.value = self._typed(raw, value)
                blank = self.editor.blank(self.key)
                self.entry.placeholder = figure(assumed) if isinstance(assumed, float) else blank
                self._show_slider(assumed if value is None else value)
        finally:
            self._quiet = False
        set_class(self.widget, "ik-assumed", raw is None and self.key not in _SWITCH_OPTIONS)
        self._show_below(used)

    def _typed(self, raw: object, value: object) -> str:
        if value is not None:
            return self.spec.shown(value)
        return "" if raw is None else typed(raw)

    def _show_choice(self, value: object) -> None:
        if isinstance(self.editor, BayEditor) and self.key in _SWITCH_OPTIONS:
            value = value or self.editor.choice(self.key) or ""
        values = [option for _, option in self.entry.options]
        value = "" if value is None else value  # the option for a value that is left out
        self.entry.index = values.index(value) if value in values else None

    def _show_slider(self, value: object) -> None:
        """At the nearest stop. Left to itself, the browser would move there and change the case."""
        if self.slider is None or not isinstance(value, float):
            return
        low, high, step = self.slider.min, self.slider.max, self.slider.step
        self._move(round(min(low + max(round((value - low) / step), 0) * step, high), 9))

    def _show_below(self, used: Entry | None) -> None:
        """The value's faults; or else how it was understood, and whether it is unusual."""
        problems = self.editor.problems_at(self.key)
        said = "".join(f'<div role="alert">{html.escape(str(it))}</div>' for it in problems)
        if not problems:
            said = self._drawing()
            if used and used.source and self.editor.raw(self.key) is not None:
                taken = html.escape(f"Taken as {used.text()}: {used.source}.")
                said += f'<div class="ik-taken">{taken}</div>'
            if unusual := self.editor.unusual.get(self.key):
                said += f'<div class="ik-unusual" role="status">{html.escape(unusual)}</div>'
        if said and self._error is None:
            self._error = text("ik-error", "tex2jax_ignore")
            self.widget.children = (*self._controls, self._error)
        if self._error is not None:
            self._error.value = said
        set_class(self.widget, "ik-invalid", bool(problems))

    def _drawing(self) -> str:
        """Under a member's stirrups, which follow its bars: the section as it was understood."""
        if not self.key.endswith(".stirrups"):
            return ""
        drawn = self.editor.section_at(self.key)
        if (state := (drawn, shown_units())) != self._drawn[0]:
            self._drawn = state, svg(SECTION, drawn) if drawn else ""
        return self._drawn[1]


def _always(key: str) -> bool:
    return True


class Group:
    """A heading over some rows. The rarely used ones are built only when they are unfolded."""

    def __init__(
        self,
        editor: Editor,
        title: str,
        keys: Sequence[str],
        folded: Sequence[str] = (),
        applies: Callable[[str], bool] = _always,
    ) -> None:
        self.lead: list[w.Widget] = []  # to stand before the rows
        self.editor, self.keys, self.folded, self.applies = editor, keys, folded, applies

        self._rows: dict[str, Row] = {}
        self._more = make(w.ToggleButton, "ik-more", description="more")
        editor.messages.watch(self._more, lambda _: self.refresh())
        heading = [text(value=f"<h3>{title}</h3>"), *([self._more] if folded else [])]
        self._heading = box(heading if title else [], "ik-heading")
        self.widget = box([], "ik-group")
        editor.listeners.append(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        """Show the rows that apply, and unfold those that have a fault."""
        if not self._more.value and any(map(self.editor.problems_at, self.folded)):
            self._more.value = True  # which calls this again
            return
        # Values from an example or a file must not hide here unnoticed.
        hidden = sum(self.editor.raw(key) is not None and self.applies(key) for key in self.folded)
        more = f"more ({hidden} given)" if hidden else "more"
        self._more.description = "less" if self._more.value else more
        keys = [*self.keys, *(self.folded if self._more.value else ())]
        used = {entry.key: entry for entry in entries_of(self.editor.result.case)}
        for key in keys:
            if key not in self._rows:
                self._rows[key] = Row(self.editor, key, self.editor.specs[key])
            self._rows[key].refresh(used.get(key))
            set_class(self._rows[key].widget, "ik-hidden", not self.applies(key))
        needed = any(map(self.applies, [*self.keys, *self.folded]))
        set_class(self.widget, "ik-hidden", not needed)
        rows = (self._rows[key].widget for key in keys)
        self.widget.children = (self._heading, *self.lead, *rows)


def folded_group(
    editor: Editor, title: str, keys: Sequence[str], applies: Callable[[str], bool] = _always
) -> Group:
    """A group in which the fields that are declared as advanced are folded away."""
    folded = [key for key in keys if editor.specs[key].advanced]
    return Group(editor, title, [key for key in keys if key not in folded], folded, applies)
