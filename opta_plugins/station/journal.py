"""A station's entries, in memory and on disk. No fault of the disk keeps an alarm from playing."""

from __future__ import annotations

import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta, timezone
from functools import partial
from pathlib import Path

from hostspecs import FileError, Message

from . import journal_file
from .conditions import OUR_FAULT, RECHECK_SECONDS, Condition, Report
from .entries import Entry
from .journal_file import DamageError, Notes

MAX_ENTRIES = 1000
"""The limit holds apart for alarms and for what was left out, so that status reports push no alarm out."""
KEPT_FOR = timedelta(days=30)

_PATIENCE_SECONDS = 2
_DAMAGE_SHOWN_SECONDS = 3600
_DATABASE_SUFFIXES = (".sqlite", ".sqlite3", ".db")

_log = logging.getLogger("opta_plugins.station")


class Journal:
    """It works in memory. Between `open` and `close`, a thread copies each change to the file."""

    def __init__(self, path: Path | None, report: Report) -> None:
        self.condition = Condition(Message("The journal"), report)
        self.condition.state = "unknown" if path else "unused"
        self.is_closed = False
        """Whether the station ends. A change may then no longer reach the disk."""
        self._path = path
        self._entries: dict[int, Entry] = {}
        """By number, the earliest first."""
        self._notes: Notes = {}
        self._change = threading.Condition()
        self._changed: set[int] = set()
        self._changes = self._written = 0
        """How many changes were made, and how many of them are on the disk."""
        self._is_open = self._is_failing = False
        self._damage: tuple[Message, float] | None = None
        """What was damaged, and until when that is shown."""

    def open(self, key_of: Callable[[str], str], take_up: Callable[[list[Entry]], None]) -> None:
        """Hand the file's entries to ``take_up``: now, or as soon as the file can be read.

        ``key_of`` gives a unit's key.
        """
        if self._path is None:
            return
        read = partial(self._read, self._path, key_of, take_up)
        # While it counts as failing, nobody waits for the writing thread, which does not run yet.
        self._is_open = self._is_failing = True
        self._is_failing = not read()
        self._changes += 1
        writing = partial(self._keep_writing, self._path, read if self._is_failing else None)
        threading.Thread(target=writing, name="opta journal", daemon=True).start()
        self.wait_until_written()

    def close(self) -> None:
        self.is_closed = True
        self.wait_until_written()
        with self._change:
            self._is_open = False
            self._change.notify_all()

    def latest(self) -> list[Entry]:
        """All entries, the latest first."""
        with self._change:
            return list(reversed(self._entries.values()))

    def next_number(self) -> int:
        with self._change:
            return next(reversed(self._entries), 0) + 1

    def add(self, *entries: Entry) -> None:
        with self._change:
            self._entries.update((each.number, each) for each in entries)
            self._drop_old()
            self.save(*entries)

    def restore(self, stored: list[Entry]) -> None:
        """Add entries that the file holds under these numbers, and that need not be written again."""
        with self._change:
            self._entries.update((each.number, each) for each in stored)
            self._drop_old()

    def save(self, *entries: Entry) -> None:
        """Have these entries written, without waiting for it."""
        with self._change:
            if self._is_open:
                self._changed.update(each.number for each in entries)
                self._changes += 1
                self._change.notify_all()

    def note(self, source: str) -> dict[str, str]:
        return self._notes.get(source, {})

    def set_note(self, source: str, note: dict[str, str]) -> None:
        """Keep what a source must remember through a restart."""
        with self._change:
            if note != self.note(source):
                self._notes[source] = note
                self.save()

    def wait_until_written(self) -> None:
        """Return once all changes so far are on the disk. Nobody waits for a disk that fails or hangs."""
        with self._change:
            wanted = self._changes
            if not self._change.wait_for(
                lambda: self._written >= wanted or self._is_failing or not self._is_open, _PATIENCE_SECONDS
            ):
                self._is_failing = True
                self.condition.fails(Message("The disk does not answer in time"))

    def _read(self, path: Path, key_of: Callable[[str], str], take_up: Callable[[list[Entry]], None]) -> bool:
        """Whether the file may now be written: it has been read, or was damaged and is set aside."""
        try:
            stored = journal_file.read(path, key_of)
        except FileError as error:
            return self._note_fault(error, path)
        if not stored.is_whole:
            self._note_damage(Message("Some entries of {file} were damaged", file=path.name))
        with self._change:
            self._notes = stored.notes | self._notes
        take_up(stored.entries)
        return True

    def _keep_writing(self, path: Path, read: Callable[[], bool] | None) -> None:
        # Writing would wipe out the alarms of a file that was locked, or whose disk was not yet mounted.
        while read and self._is_open and not read():
            time.sleep(RECHECK_SECONDS)
        while True:
            with self._change:
                self._change.wait_for(
                    lambda: self._changes > self._written or not self._is_open, RECHECK_SECONDS
                )
                if not self._is_open:
                    return
                self._drop_old()
                entries, notes, changes = dict(self._entries), dict(self._notes), self._changes
                changed, self._changed = self._changed, set()
            is_written = changes == self._written or self._write(path, entries, changed, notes)
            with self._change:
                self._is_failing = not is_written
                if is_written:
                    self._written = changes
                    self._note_success()
                else:
                    self._changed |= changed
                self._change.notify_all()
            if not is_written:
                time.sleep(RECHECK_SECONDS)

    def _write(self, path: Path, entries: dict[int, Entry], changed: set[int], notes: Notes) -> bool:
        """Whether it worked. A file that turns out to be damaged is replaced, and written once more."""
        for _ in range(2):
            try:
                journal_file.write(path, entries, changed, notes)
                return True
            except FileError as error:
                if not self._note_fault(error, path):
                    break
            except Exception:
                _log.exception("Writing the journal failed")
                self.condition.fails(OUR_FAULT)
                break
        return False

    def _note_fault(self, error: FileError, path: Path) -> bool:
        """Report the fault. True if the file was damaged and is set aside, so that a new one can be made."""
        # A file with another ending may be one of the user's, which the setting names by mistake.
        if isinstance(error, DamageError) and path.suffix in _DATABASE_SUFFIXES:
            with suppress(OSError):
                aside = path.replace(path.with_name(f"{path.name}.damaged"))
                aside.chmod(0o600)
                message = Message(
                    "{file} was damaged. It is kept as {aside}, and a new one is begun",
                    file=path.name,
                    aside=aside.name,
                )
                self._note_damage(message)
                return True
        self.condition.fails(error.message)
        return False

    def _note_damage(self, message: Message) -> None:
        self._damage = message, time.monotonic() + _DAMAGE_SHOWN_SECONDS
        self.condition.fails(message)

    def _note_success(self) -> None:
        if self._damage and time.monotonic() < self._damage[1]:
            self.condition.fails(self._damage[0])
        else:
            self._damage = None
            self.condition.works()

    def _drop_old(self) -> None:
        """An alarm that is still to be heard always stays."""
        too_old = datetime.now(timezone.utc) - KEPT_FOR
        counts = {True: 0, False: 0}
        for entry in self.latest():
            counts[entry.was_called] += 1
            if not entry.is_pending and (
                counts[entry.was_called] > MAX_ENTRIES or entry.received_at < too_old
            ):
                del self._entries[entry.number]
                self._changes += 1
