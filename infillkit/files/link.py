"""A case's entries, valid or not, packed for a link. The first character is the version."""

import base64
import json
import zlib
from collections.abc import Mapping
from typing import Any

from infillkit.model.document import flatten
from infillkit.model.errors import refusal

_MAX_BYTES = 1_000_000


def packed(entries: Mapping[str, Any]) -> str:
    content = json.dumps(entries, separators=(",", ":"), default=str).encode()
    return "1" + base64.urlsafe_b64encode(zlib.compress(content)).decode().rstrip("=")


def unpacked(text: str) -> dict[str, Any]:
    try:
        if not text.startswith("1"):
            raise ValueError
        content = zlib.decompressobj().decompress(
            base64.urlsafe_b64decode(text[1:] + "=="), _MAX_BYTES
        )
        return flatten(json.loads(content))
    except (ValueError, zlib.error, AttributeError, RecursionError):
        raise refusal("link", None, "does not hold a whole case. Copy all of it again.") from None
