"""A case's entries, valid or not, packed for a link. The first character is the version."""

import base64
import json
import zlib

from infillkit.core.errors import input_error
from infillkit.inputs.keys import Entries, flatten

_MAX_BYTES = 1_000_000


def packed(entries: Entries) -> str:
    """The entries as text that is safe in an address."""
    content = json.dumps(entries, separators=(",", ":"), default=str).encode()
    return "1" + base64.urlsafe_b64encode(zlib.compress(content)).decode().rstrip("=")


def unpacked(text: str) -> dict[str, object]:
    """The entries out of a link. Raises InputError if it was cut short."""
    try:
        if not text.startswith("1"):
            raise ValueError
        content = base64.urlsafe_b64decode(text[1:] + "==")
        return flatten(json.loads(zlib.decompressobj().decompress(content, _MAX_BYTES)))
    except (ValueError, zlib.error, AttributeError, RecursionError):
        cure = "does not hold a whole case. Copy all of it again."
        raise input_error("link", None, cure) from None
