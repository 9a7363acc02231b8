"""Text files as people really save them, and writing that never leaves half a file."""

import codecs
import errno
import os
import re
import secrets
import unicodedata
import warnings
from itertools import islice
from pathlib import Path

from infillkit.core.errors import InputError, input_error
from infillkit.core.types import FilePath

MAX_BYTES = 5_000_000
DRAFTS = ".infillkit-*.part"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "cp949", "gb18030"]
_SIGNS = re.compile(r"(?<![^\W\d])[ØøΦφФф×] ?\d|m[²³]")


class Remark(UserWarning):
    """A part of a user's file that was left unread, moved or guessed at."""


class GuessedEncoding(Remark):
    """Numbers are safe then, but letters may be wrong."""


def bad_file(name: FilePath, cure: str) -> InputError:
    """The error for a file as a whole."""
    return input_error("file", os.fspath(name), cure)


def read_file(path: FilePath) -> bytes:
    """A user's file, if it is within the size limit. Raises InputError."""
    try:
        with open(path, "rb") as file:
            return checked_size(file.read(MAX_BYTES + 1), os.fspath(path))
    except OSError as error:
        cure = f"cannot be read ({error.strerror}). Check the path."
        raise bad_file(path, cure) from None


def read_text(path: FilePath) -> str:
    """A user's file as text, whatever its encoding. Raises InputError."""
    return decode(read_file(path), os.fspath(path))


def checked_size(content: bytes, name: str) -> bytes:
    """The content, if it is within the size limit. Raises InputError."""
    if len(content) > MAX_BYTES:
        cure = f"is larger than {MAX_BYTES // 10**6} MB. Check that it is the right file."
        raise bad_file(name, cure)
    return content


def decode(content: bytes, name: str) -> str:
    """A file's content as text, with plain line ends. A guessed encoding is warned of."""
    checked_size(content, name)
    text = _decoded(content, name)
    if text is None or "\0" in text:
        raise bad_file(name, "is not a text file. Save it as UTF-8 text: TOML or CSV.")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " ")


def remark(text: str) -> None:
    """Tell the user something about a file, without stopping."""
    warnings.warn(text, Remark, stacklevel=3)


def _code_page(content: bytes) -> str | None:
    """The likeliest one. The signs of the trade, as in 3Ø18, count before the letters."""
    from charset_normalizer import from_bytes

    lines = (line for line in content.split(b"\n") if not line.isascii())
    sample = b"\n".join(islice(lines, 200))[:50_000]
    signs = {it: len(_SIGNS.findall(sample.decode(it, "replace"))) for it in _CODE_PAGES}
    likely = [it for it in _CODE_PAGES if signs[it] == max(signs.values())]
    best = from_bytes(content if len(content) < 50_000 else sample, cp_isolation=likely).best()
    if best is None:
        return likely[0] if any(signs.values()) else None
    return best.encoding


def _decoded(content: bytes, name: str) -> str | None:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), "utf-8")
    if encoding == "utf-8" and content.count(0) > len(content) / 3:  # UTF-16 without its mark
        encoding = "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        pass
    text = content.decode("utf-8", errors="replace")
    broken = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) - broken > 2 * broken:
        guess = "UTF-8 with a few stray bytes"
    elif page := _code_page(content):
        text, guess = content.decode(page, "replace"), page
    else:
        return None
    if "\0" not in text:
        cure = "Check its names, or save it as UTF-8."
        said = f"{name} is not UTF-8, and was read as {guess}. {cure}"
        warnings.warn(said, GuessedEncoding, stacklevel=2)
    return text


def write_file(path: FilePath, content: str | bytes) -> None:
    """Write the whole file or nothing, making its folder if need be. Raises InputError."""
    target = Path(path)
    draft = target.parent / DRAFTS.replace("*", secrets.token_hex(6))
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(content.encode() if isinstance(content, str) else content)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise cannot_write(path, error) from None


def file_stem(name: str) -> str:
    """A user's name for a case as a file name that is safe on every system."""
    normal = unicodedata.normalize("NFKC", name)
    letters = (c if unicodedata.category(c)[0] in "LMN" else " " for c in normal)
    stem = "-".join("".join(letters).casefold().split())[:50].strip("-")
    reserved = re.fullmatch(r"con|prn|aux|nul|com\d|lpt\d|", stem)
    return f"{stem}-case".lstrip("-") if reserved else stem


def cannot_write(path: FilePath, error: OSError) -> InputError:
    """The error for a file that cannot be written, with the likely cure."""
    cure = "Choose another place."
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        cure = "Make room on the disk, and run this again."
    elif isinstance(error, PermissionError) and os.path.isfile(path):
        cure = "If Excel or another program has it open, close it, and run this again."
    return bad_file(path, f"cannot be written ({error.strerror}). {cure}")
