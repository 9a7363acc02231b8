"""A batch's output folder. A journal in it says which files are ours, and what they were made from.

Each entry goes in before its files do, so that after a kill every file there is still known.
"""

import hashlib
import json
import os
from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Self

from infillkit.core.errors import InputError, input_error
from infillkit.files.text import DRAFTS, bad_file, cannot_write, remark, write_file

JOURNAL = ".infillkit-journal"


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class Folder:
    """Locked against other runs for the length of a `with` block."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._entries: dict[str, dict[str, Any]] = defaultdict(dict)  # by file name, then digest

    def __enter__(self) -> Self:
        try:
            self.path.mkdir(parents=True, exist_ok=True)
            # Unbuffered, so that a full disk shows at the write, and not again on closing.
            self._journal = open(self.path / JOURNAL, "a+b", buffering=0)
        except OSError as error:
            raise cannot_write(self.path, error) from None
        self._lock()
        self._journal.seek(0)
        for line in self._journal.readall().splitlines():
            try:
                self._note(json.loads(line))
            except (ValueError, LookupError, TypeError, AttributeError):
                continue  # cut short by a kill
        for draft in self.path.glob(DRAFTS):
            draft.unlink()
        return self

    def __exit__(self, *_: object) -> None:
        self._journal.close()

    def _lock(self) -> None:
        import portalocker

        try:
            portalocker.lock(self._journal, portalocker.LOCK_EX | portalocker.LOCK_NB)
        except portalocker.AlreadyLocked:
            self._journal.close()
            cure = "is in use by another run. Wait for it to end."
            raise input_error("folder", str(self.path), cure) from None
        except portalocker.LockException:
            pass  # a file system without locks

    def _note(self, entry: dict[str, Any]) -> None:
        for name, digest in entry["files"].items():
            self._entries[name][digest] = entry

    def _entry(self, name: str) -> dict[str, Any] | None:
        """The entry that made the file as it now is."""
        path = self.path / name
        ours = path.is_file() and not path.is_symlink() and name in self._entries
        try:
            return self._entries[name].get(_digest(path.read_bytes())) if ours else None
        except OSError as error:  # Windows lets a program lock a file against readers too
            raise cannot_write(path, error) from None

    def claim(self, names: Iterable[str]) -> None:
        """Raise InputError if one of these names is a file that is not ours."""
        for name in names:
            if os.path.lexists(self.path / name) and self._entry(name) is None:
                cure = (
                    "is in the way: this run did not write it, or it was changed since. Move it, "
                    "or choose another folder."
                )
                raise bad_file(self.path / name, cure)

    def finished(self, names: list[str], fingerprint: str) -> dict[str, Any] | None:
        """The results that were kept with these files, if all of them are there and up to date."""
        entries = [self._entry(name) or {} for name in names]
        current = all(it.get("from") == fingerprint for it in entries)
        return entries[0]["results"] if current else None

    def write(
        self, files: Mapping[str, bytes], fingerprint: str = "", results: object = None
    ) -> None:
        """Write files, by name, and note what they were made from. Raises InputError."""
        self.claim(files)
        digests = {name: _digest(content) for name, content in files.items()}
        entry = {"files": digests, "from": fingerprint, "results": results}
        line = f"\n{json.dumps(entry)}".encode()
        try:
            while line:  # a disk that is nearly full takes a part
                line = line[self._journal.write(line) :]
        except OSError as error:
            raise cannot_write(self.path / JOURNAL, error) from None
        self._note(entry)
        for name, content in files.items():
            write_file(self.path / name, content)

    def retire(self, names: Iterable[str]) -> None:
        """Remove our own files of rows that now fail: they would pass for current."""
        for name in names:
            try:
                if self._entry(name):
                    (self.path / name).unlink()
            except (OSError, InputError):
                remark(f"{self.path / name} is out of date, and could not be removed.")
