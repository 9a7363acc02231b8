"""What a check concludes."""

from infillkit.core.types import Word


class Verdict(Word):
    PASSES = "passes"
    MARGINAL = "marginal"
    FAILS = "fails"
