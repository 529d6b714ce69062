"""
Checkpoints: SQLite files with one row, which holds the question, the state and a digest of both.

Each save is one transaction, and the file stays locked for the whole run.
"""

from __future__ import annotations

import json
import os
import sqlite3
import time
from hashlib import sha256
from typing import Any

from .state import State

VERSION = 1
_APPLICATION_ID = int.from_bytes(b"skew", "big")
_LEAST_SECONDS_BETWEEN_SAVES = 0.5


class Checkpoint:
    """An open checkpoint. Opening reads and checks the file, and writes nothing."""

    def __init__(self, path: Any) -> None:
        if not isinstance(path, (str, os.PathLike)):
            raise TypeError(f"checkpoint must be the path of a file, got {path!r}")
        self._path = os.path.abspath(os.path.expanduser(os.fspath(path)))
        #: The question and the state in the file, or ``None`` for a new file.
        self.question: dict[str, Any] | None = None
        self.state: State | None = None
        self._next_save = 0.0
        try:
            self._database = sqlite3.connect(self._path, timeout=0, isolation_level=None)
        except sqlite3.Error as error:
            raise ValueError(f"cannot open the checkpoint {self._path}: {error}") from None
        try:
            self._read()
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._database.close()

    def _refusal(self, reason: str) -> ValueError:
        return ValueError(f"the checkpoint {self._path} {reason}; it was left as it is")

    def _read(self) -> None:
        database = self._database
        try:
            database.execute("PRAGMA locking_mode = EXCLUSIVE")
            database.execute("BEGIN EXCLUSIVE")
            is_new = os.path.getsize(self._path) == 0
            identity, version = (
                database.execute(f"PRAGMA {p}").fetchone()[0] for p in ("application_id", "user_version")
            )
            if not is_new and identity != _APPLICATION_ID:
                raise self._refusal("is not a skewcodes checkpoint")
            if not is_new and version != VERSION:
                raise self._refusal(f"has format version {version}, and this skewcodes reads version {VERSION}")
            intact = database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
            rows = [] if is_new else database.execute("SELECT question, state, digest FROM search").fetchall()
            database.execute("ROLLBACK")
        except (sqlite3.Error, UnicodeDecodeError) as error:
            if "locked" in str(error):
                raise self._refusal("is in use by another run") from None
            raise self._refusal(f"is damaged, unwritable or not a checkpoint ({error})") from None
        if is_new:
            return
        if not intact or len(rows) != 1 or rows[0][2] != _digest(*rows[0][:2]):
            raise self._refusal("is damaged: its contents do not match their digest")
        self.question, state = json.loads(rows[0][0]), json.loads(rows[0][1])
        self.state = State(
            tuple((begin, end) for begin, end in state["pending"]),
            state["distance"],
            state["count"],
            state["orbits"],
            tuple((bytes.fromhex(generator), size) for generator, size in state["winners"]),
        )

    def claim(self, question: dict[str, Any]) -> None:
        """Refuse the file if it belongs to another search."""
        stored = self.question or question
        differences = [
            f"{key} {stored.get(key)}, not {value}" for key, value in question.items() if stored.get(key) != value
        ]
        if differences:
            raise self._refusal(f"belongs to another search, with {differences[0]}")
        self.question = question

    def save(self, state: State, only_if_due: bool = False) -> None:
        """Replace the stored state."""
        start = time.monotonic()
        if state is self.state or (only_if_due and start < self._next_save):
            return
        contents = {
            "pending": state.pending,
            "distance": state.distance,
            "count": state.code_count,
            "orbits": state.orbit_count,
            "winners": [(generator.hex(), size) for generator, size in state.winners],
        }
        row = json.dumps(self.question), json.dumps(contents)
        database = self._database
        try:
            # Ctrl-C may have ended the last save halfway.
            database.rollback()
            database.execute("BEGIN")
            database.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
            database.execute(f"PRAGMA user_version = {VERSION}")
            database.execute("CREATE TABLE IF NOT EXISTS search (question TEXT, state TEXT, digest TEXT)")
            database.execute("DELETE FROM search")
            database.execute("INSERT INTO search VALUES (?, ?, ?)", (*row, _digest(*row)))
            database.execute("COMMIT")
        except sqlite3.Error as error:
            raise OSError(f"cannot write the checkpoint {self._path} ({error}); it keeps its last state") from None
        self.state = state
        now = time.monotonic()
        self._next_save = now + max(_LEAST_SECONDS_BETWEEN_SAVES, 20 * (now - start))


def _digest(question: Any, state: Any) -> str:
    return sha256(f"{question}\n{state}".encode()).hexdigest()
