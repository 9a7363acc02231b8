"""A warning has a code and a severity for programs, and a sentence for people."""

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple


class Severity(IntEnum):
    NOTE = 1  # says how to read a result
    CAUTION = 2  # a result may be wrong, or is extrapolated
    DANGER = 3  # the structure may fail


class Notice(NamedTuple):
    """One warning. Python has taken the name Warning for its own."""

    code: str  # such as "slender_wall"; it stays the same when the text is reworded
    severity: Severity
    text: str


def note(code: str, text: str) -> Notice:
    """A warning that says how to read a result."""
    return Notice(code, Severity.NOTE, text)


def caution(code: str, text: str) -> Notice:
    """A warning that a result may be wrong."""
    return Notice(code, Severity.CAUTION, text)


def danger(code: str, text: str) -> Notice:
    """A warning that the structure may fail."""
    return Notice(code, Severity.DANGER, text)


def sentences(notices: Iterable[Notice]) -> list[str]:
    """The texts in their order, each once."""
    return list(dict.fromkeys(notice.text for notice in notices))


def worst_sentences(notices: Iterable[Notice]) -> list[str]:
    """The same, with the most serious first."""
    return sentences(sorted(notices, key=lambda notice: -notice.severity))
