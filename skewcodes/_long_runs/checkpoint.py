"""
Checkpoints: SQLite files with one row, which holds the question, the state and a digest of both.

Each save is one transaction, and the file stays locked for the whole run.
"""

from __future__ import annotations

import json
import os
import sqlite3
import time
from abc import ABC, abstractmethod
from hashlib import sha256
from typing import Any, Generic, TypeVar

from .._ring.aliases import FilePath

_APPLICATION_ID = int.from_bytes(b"skew", "big")
_LEAST_SECONDS_BETWEEN_SAVES = 0.5

StateT = TypeVar("StateT")


class CheckpointFile(ABC, Generic[StateT]):
    """An open checkpoint. Opening reads and checks the file, and writes nothing."""

    #: One word for the computation, which also names the table, and the version of its format.
    kind: str
    version: int
    #: The version of the file as it was opened, since :meth:`decode` must read the earlier ones too.
    stored_version: int

    def __init__(self, path: FilePath) -> None:
        self._path = os.path.abspath(os.path.expanduser(os.fspath(path)))
        #: The question and the state in the file, or ``None`` for a new file.
        self.question: dict[str, Any] | None = None
        self.state: StateT | None = None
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

    @abstractmethod
    def encode(self, state: StateT) -> dict[str, Any]:
        """Return a state as data that JSON can hold."""

    @abstractmethod
    def decode(self, contents: dict[str, Any]) -> StateT:
        """Return the state that :meth:`encode` described."""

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
            tables = [name for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
            if len(tables) == 1 and tables != [self.kind]:
                raise self._refusal(f"belongs to a {tables[0]}, not to a {self.kind}")
            if not is_new and not 1 <= version <= self.version:
                raise self._refusal(f"has format version {version}, and this skewcodes reads version {self.version}")
            intact = database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
            rows = [] if is_new else database.execute(f"SELECT question, state, digest FROM {self.kind}").fetchall()
            database.execute("ROLLBACK")
        except (sqlite3.Error, UnicodeDecodeError) as error:
            if "locked" in str(error):
                raise self._refusal("is in use by another run") from None
            raise self._refusal(f"is damaged, unwritable or not a checkpoint ({error})") from None
        if is_new:
            return
        if not intact or len(rows) != 1 or rows[0][2] != _digest(*rows[0][:2]):
            raise self._refusal("is damaged: its contents do not match their digest")
        self.stored_version = version
        self.question, self.state = json.loads(rows[0][0]), self.decode(json.loads(rows[0][1]))

    def claim(self, question: dict[str, Any]) -> None:
        """Refuse the file if it belongs to another question."""
        stored = self.question or question
        differences = [
            f"{key} {stored.get(key)}, not {value}" for key, value in question.items() if stored.get(key) != value
        ]
        if differences:
            raise self._refusal(f"belongs to another {self.kind}, with {differences[0]}")
        self.question = question

    def save(self, state: StateT, only_if_due: bool = False) -> None:
        """Replace the stored state."""
        start = time.monotonic()
        if state is self.state or (only_if_due and start < self._next_save):
            return
        row = json.dumps(self.question), json.dumps(self.encode(state))
        database = self._database
        try:
            # Ctrl-C may have ended the last save halfway.
            database.rollback()
            database.execute("BEGIN")
            database.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
            database.execute(f"PRAGMA user_version = {self.version}")
            database.execute(f"CREATE TABLE IF NOT EXISTS {self.kind} (question TEXT, state TEXT, digest TEXT)")
            database.execute(f"DELETE FROM {self.kind}")
            database.execute(f"INSERT INTO {self.kind} VALUES (?, ?, ?)", (*row, _digest(*row)))
            database.execute("COMMIT")
        except sqlite3.Error as error:
            raise OSError(f"cannot write the checkpoint {self._path} ({error}); it keeps its last state") from None
        self.state = state
        now = time.monotonic()
        self._next_save = now + max(_LEAST_SECONDS_BETWEEN_SAVES, 20 * (now - start))


def _digest(question: Any, state: Any) -> str:
    return sha256(f"{question}\n{state}".encode()).hexdigest()
