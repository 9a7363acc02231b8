"""A base case, which supplies what a row or a file leaves out."""

from infillkit.inputs.keys import Entries, says_none, without
from infillkit.inputs.masonry import MASONRY_KEYS


def over_base(base: Entries, own: Entries) -> dict[str, object]:
    """The base's entries that still apply: another masonry or kind of opening replaces its own."""
    kept = {key: value for key, value in base.items() if key not in own}

    def differs(key: str) -> bool:
        return key in own and str(own[key]).strip().lower() != str(base.get(key)).strip().lower()

    if differs("infill.material"):
        kept = {key: value for key, value in kept.items() if key not in MASONRY_KEYS}
    if differs("opening.kind") or says_none(own.get("infill.material", "")):
        kept = without(kept, "opening")
    if any(says_none(own.get(key, "")) for key in ("infill.material", "opening.kind")):
        kept = without(kept, "openings")
    return kept
