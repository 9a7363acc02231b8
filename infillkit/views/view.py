"""How a method's view is declared. Cards, tabs, reports and batch summaries follow from it."""

from collections.abc import Callable, Generator, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, TypeAlias

from infillkit.core.types import Array
from infillkit.inputs.bay import Case
from infillkit.methods.method import AnyMethod, AnyResult, Method, Results
from infillkit.render.blocks import Block, Card, ReportSection
from infillkit.render.picture import AnyPicture, Picture, Subject
from infillkit.studies.assessment import Assessment


class Choose(NamedTuple):
    """A pane's own control: a list to choose from, or without a label a row of buttons."""

    options: Mapping[str, object]
    label: str = ""


@dataclass(frozen=True)
class Slide(Generic[AnyResult]):
    """A pane's own control: a slider from zero to an end that follows the result."""

    label: str
    start: float
    step: float
    end: Callable[[AnyResult], float]


@dataclass(frozen=True)
class Ahead(Generic[Subject]):
    """Has marks drawn ahead for every stop of one slider, which then moves them at once."""

    key: str  # the slider's input
    at: Callable[[Subject, Array], list[Subject]]  # the subject at other values of that input
    rests_on: Callable[[Subject], Hashable]  # all else that the marks depend on


class Download(NamedTuple):
    label: str
    suffix: str  # of the file's name
    write: Callable[[Assessment], str]


@dataclass(frozen=True)
class Pane(Generic[AnyResult, Subject]):
    """A sentence, rows of pictures and the warnings, for one method.

    Attributes:
        method: Whose result it shows.
        says: The sentence above the pictures.
        pictures: Rows of pictures, each row about 940 points wide.
        table: A table to stand below them.
        inputs: Keys whose rows from the form are repeated beside the pictures that they move.
        control: A control of its own, which is no input of the case.
        subject: What is shown, from the result and the control's value. By default the result.
        also: Other methods whose warnings bear on this one.
        downloads: Buttons for files.
        ahead: For the one slider that must be quicker than a trip to the kernel.
    """

    method: Method[AnyResult]
    says: Callable[[Subject], str]
    pictures: Sequence[Sequence[Picture[Subject]]]
    table: Callable[[Subject], Block] | None = None
    inputs: Sequence[str] = ()
    control: Choose | Slide[AnyResult] | None = None
    subject: Callable[[AnyResult, Any], Subject] | None = None
    also: Sequence[AnyMethod] = ()
    downloads: Sequence[Download] = ()
    ahead: Ahead[Subject] | None = None


@dataclass(frozen=True)
class Scratchpad(Generic[Subject]):
    """A pane for a table that the user pastes in. It does not depend on the case."""

    says: str
    label: str
    sample: str
    read: Callable[[str], Subject]
    picture: Picture[Subject]
    section: Callable[[Subject, bool], ReportSection]  # with or without its pictures


class Export(NamedTuple):
    """A file that takes a while to make."""

    label: str
    suffix: str  # of its name
    media_type: str
    write: Callable[[], str | bytes]


@dataclass(frozen=True)
class Reel(Generic[Subject]):
    """A slow run, as far as it has come: frames for a slider to move through.

    Attributes:
        subject: What the pictures draw at a frame.
        says: The sentence above them, from that subject.
        frames: How many there are.
        start: The one to show first.
        section: Once the run has ended, its section of the report, with or without the pictures
            that the pane has already.
        exports: Likewise, its files.
    """

    subject: Callable[[int], Subject]
    says: Callable[[Subject], str]
    frames: int = 1
    start: int = 0
    section: Callable[[bool], ReportSection] | None = None
    exports: Sequence[Export] = ()


Reels: TypeAlias = Generator[Reel[Subject], None, None]


def still(subject: Subject, sentence: str) -> Reel[Subject]:
    """A reel of one frame."""
    return Reel(lambda _: subject, lambda _: sentence)


@dataclass(frozen=True)
class Runner(Generic[Subject]):
    """A pane for work that takes seconds, and waits for a button.

    Attributes:
        run: From the page's result and the control's value. The first reel comes at once, and
            shows what will be run. The others come in another thread.
        pictures: One row, about 940 points wide.
        reads: Whether a change of this input puts a run out of date.
        control: A choice of its own.
        inputs: Keys whose rows from the form are repeated here.
        at_once: The first reel is all of it, and the report has it anyway. There is no button.
    """

    run: Callable[[Any, Any], Reels[Subject]]
    pictures: Sequence[Picture[Subject]]
    reads: Callable[[str], bool] = lambda key: True
    control: Choose | None = None
    inputs: Sequence[str] = ()
    at_once: bool = False


AnyPane: TypeAlias = Pane[Any, Any] | Scratchpad[Any] | Runner[Any]


class Tab(NamedTuple):
    """What the dashboard and `ik.panel` show of a method."""

    title: str | None  # None keeps it out of the dashboard, as when another tab holds its pane
    panes: Mapping[str, AnyPane]  # by the names on their buttons
    inputs: Sequence[str] = ()  # the sliders that `ik.panel` puts above it


@dataclass(frozen=True)
class Chapter(Generic[AnyResult]):
    """A method's section of the report. Its warnings follow its blocks."""

    heading: str
    blocks: Callable[[AnyResult, bool], Iterator[Block]]  # with or without the pictures
    also: Sequence[AnyMethod] = ()  # other methods that it covers
    last: bool = False  # it uses the other chapters' values, so it follows them


class Placed(NamedTuple):
    """A method's load in kN, on the axis that all methods share."""

    load: float
    likely: tuple[float, float] | None  # where nine tests in ten would then lie
    remark: str = ""
    greyed: bool = False  # it answers for another bay than this one


@dataclass(frozen=True)
class OnAxis(Generic[AnyResult]):
    name: str
    place: Callable[[AnyResult, Results], Placed]  # asked only where the method applies


class Listed(NamedTuple):
    """A result that is a column of a batch's summary."""

    name: str
    heading: str = ""  # with one, it is on the summary's page too
    starred_by: str = ""  # another listed result which, where true, gives it the footnote
    footnote: str = ""


@dataclass(frozen=True)
class View(Generic[AnyResult]):
    """All that a person sees of one method. Leave out what it does not have.

    Attributes:
        method: Whose results it shows.
        plots: The pictures that `ik.plot` draws, by the type of their subject and then by their
            `kind`. The first kind is the usual one.
        on_axis: Its row in the picture of every method's strength.
        card: Its card, among those with each method's own number. It may give None.
        chapter: Its section of the report and of the calculation tab.
        tab: Its tab.
        tested: A line on how it did against tests, for its panes and the top of its section.
        listed: Its columns in a batch's summary, under their names in its result.
        remarks: For a batch's summary: what is valid, but may be a slip in the table.
    """

    method: Method[AnyResult]
    plots: Mapping[type, Mapping[str, AnyPicture]] = field(default_factory=dict)
    on_axis: OnAxis[AnyResult] | None = None
    card: Callable[[AnyResult], Card | None] | None = None
    chapter: Chapter[AnyResult] | None = None
    tab: Tab | None = None
    tested: Callable[[Case], Block] | None = None
    listed: Sequence[Listed] = ()
    remarks: Callable[[AnyResult | None], list[str]] = lambda found: []


AnyView: TypeAlias = View[Any]
