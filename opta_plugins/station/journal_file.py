"""The journal's stored format: an SQLite file with a row of JSON for each entry."""

from __future__ import annotations

import json
import os
import sqlite3
import tempfile
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from datetime import datetime, time
from pathlib import Path
from typing import Any, NamedTuple, get_args

from hostspecs import Alarm, FileError, Finding, Message

from .duplicates import Gist
from .entries import Entry, Reason, ReasonCode, State

FORMAT = 1

_APPLICATION = int.from_bytes(b"OPTA", "big")
_TABLES = f"""
    BEGIN IMMEDIATE;
    PRAGMA application_id = {_APPLICATION};
    PRAGMA user_version = {FORMAT};
    CREATE TABLE entries (number INTEGER NOT NULL UNIQUE, entry TEXT NOT NULL);
    CREATE TABLE notes (name TEXT PRIMARY KEY, note TEXT NOT NULL);
    COMMIT;
"""
_LOCK_SECONDS = 1
_OWNER_ONLY = 0o600
_PLAIN_FIELDS = ("source", "state", "text", "urgency", "attempts", "update_of", "closed", "cancelled")
_ALARM_FIELDS = (
    *("keyword", "location", "units", "remarks", "siren", "test"),
    *("cancelled", "id", "addresses", "format"),
)

Notes = dict[str, dict[str, str]]
"""What a source must remember through a restart, by the source's name."""


class DamageError(FileError):
    """The file is no sound SQLite database."""


class Stored(NamedTuple):
    entries: list[Entry]
    notes: Notes
    is_whole: bool
    """False if a row could not be read."""


def read(path: Path, key_of: Callable[[str], str]) -> Stored:
    """All that can be read of the file, the earliest entry first. A file that is missing is made."""
    entries: list[Entry] = []
    notes: Notes = {}
    with _opened(path) as database:
        if database.execute("PRAGMA quick_check").fetchall() != [(b"ok",)]:
            raise sqlite3.DatabaseError
        rows = database.execute("SELECT number, entry FROM entries ORDER BY number").fetchall()
        for name, note in database.execute("SELECT name, note FROM notes"):
            with suppress(ValueError, TypeError):
                notes[name.decode()] = dict(json.loads(note))
    for number, row in rows:
        with suppress(ValueError, TypeError, LookupError, AttributeError):
            entries.append(_entry(number, json.loads(row), key_of))
    return Stored(entries, notes, len(entries) == len(rows))


def check(path: Path) -> None:
    """Raise `FileError` unless a station can keep its journal there.

    No file is made, because it would belong to whoever tests, and not to the station's user.
    """
    try:
        tempfile.TemporaryFile(dir=path.parent).close()
    except OSError as cause:
        raise _cannot_write(path, cause) from cause
    if path.exists():
        read(path, str)


def write(path: Path, entries: Mapping[int, Entry], changed: Collection[int], notes: Notes) -> None:
    """Make the file hold these entries and notes, and no others. It returns once they are on the disk."""
    with _opened(path) as database, database:
        stored = {number for (number,) in database.execute("SELECT number FROM entries")}
        dropped = [(number,) for number in stored - entries.keys()]
        database.executemany("DELETE FROM entries WHERE number = ?", dropped)
        due = [each for number, each in entries.items() if number in changed or number not in stored]
        rows = [(each.number, json.dumps(_row(each))) for each in due]
        database.executemany("REPLACE INTO entries VALUES (?, ?)", rows)
        old = dict(database.execute("SELECT name, note FROM notes"))
        texts = {name: json.dumps(note) for name, note in notes.items()}
        new = [(name, text) for name, text in texts.items() if old.get(name.encode()) != text.encode()]
        database.executemany("REPLACE INTO notes VALUES (?, ?)", new)


@contextmanager
def _opened(path: Path) -> Iterator[sqlite3.Connection]:
    """Each use opens the file anew, so that one that was deleted or replaced is noticed."""
    try:
        # Closing a file drops this process's locks on it, so only a new one is opened outside SQLite.
        with suppress(FileExistsError):
            path.touch(_OWNER_ONLY, exist_ok=False)
        if not path.is_file():
            raise _not_ours(path)
        with closing(sqlite3.connect(path, _LOCK_SECONDS)) as database:
            # A damaged row need not be UTF-8.
            database.text_factory = bytes
            _require_journal(database, path)
            # EXTRA also waits for the removal of the rollback file, which a power cut could else bring back.
            database.executescript("PRAGMA synchronous = EXTRA; PRAGMA secure_delete = ON")
            yield database
    except (OSError, UnicodeError, sqlite3.OperationalError) as cause:
        raise _cannot_write(path, cause) from cause
    except sqlite3.Error as cause:
        raise DamageError(Message("{file} is damaged, or is no journal", file=path.name)) from cause


def _cannot_write(path: Path, cause: Exception) -> FileError:
    reason = getattr(cause, "strerror", None) or str(cause)
    return FileError(Message("Cannot write {file}: {reason}", file=path.name, reason=reason))


def _not_ours(path: Path) -> FileError:
    message = Message(
        "{file} is no journal of format {format}, and stays as it is", file=path.name, format=FORMAT
    )
    return FileError(message)


def _require_journal(database: sqlite3.Connection, path: Path) -> None:
    """Make an empty file a journal. Another program's database, or a later release's journal, is refused."""
    (application,) = database.execute("PRAGMA application_id").fetchone()
    (version,) = database.execute("PRAGMA user_version").fetchone()
    if not (application or version or database.execute("SELECT 1 FROM sqlite_master").fetchall()):
        database.executescript(_TABLES)
    elif (application, version) != (_APPLICATION, FORMAT):
        raise _not_ours(path)
    if os.name == "posix" and path.stat().st_mode & 0o077:
        # A memory stick with FAT knows no owners.
        with suppress(PermissionError):
            path.chmod(_OWNER_ONLY)


def _row(entry: Entry) -> dict[str, Any]:
    """The payload is never stored, and neither is a private value. Machine data is stored as digests."""
    details = entry.details
    if details and details.get("unsaid"):
        # The label of a private value may be a name too, as in {"Frau Maier": "0171 2345678"}.
        details = details | {
            "unsaid": [
                each | {"value": "", "label": "" if each["reason"] == "private" else each["label"]}
                for each in details["unsaid"]
            ]
        }
    return {
        **{name: getattr(entry, name) for name in _PLAIN_FIELDS},
        "received_at": entry.received_at.isoformat(),
        "reason": entry.reason,
        "new_units": entry.new_units,
        "alarm": entry.alarm and _alarm_row(entry.alarm),
        "digest": None if entry.alarm else entry.gist.id,
        "marks": sorted(entry.gist.marks),
        "postcodes": entry.gist.postcodes,
        "details": details,
        "findings": _finding_rows(entry.findings),
        "mishaps": _finding_rows(entry.mishaps),
    }


def _entry(number: int, row: dict[str, Any], key_of: Callable[[str], str]) -> Entry:
    alarm = row["alarm"] and _alarm(row["alarm"])
    reason, received_at = Reason(*row["reason"]), datetime.fromisoformat(row["received_at"])
    if row["state"] not in get_args(State) or reason.code not in get_args(ReasonCode):
        raise ValueError
    gist = Gist.of(alarm, key_of) if alarm else Gist("", row["digest"])
    marks = frozenset((label, value) for label, value in row.get("marks", ()))
    postcodes = tuple(row.get("postcodes", gist.postcodes))
    return Entry(
        **{name: row[name] for name in _PLAIN_FIELDS},
        number=int(number),
        received_at=received_at if received_at.tzinfo else received_at.astimezone(),
        reason=reason,
        new_units=tuple(row["new_units"]),
        alarm=alarm,
        gist=gist._replace(marks=marks, postcodes=postcodes, source=row["source"]),
        details=row["details"],
        findings=_findings(row["findings"]),
        mishaps=_findings(row["mishaps"]),
    )


def _alarm_row(alarm: Alarm) -> dict[str, Any]:
    return {
        **{name: getattr(alarm, name) for name in _ALARM_FIELDS},
        "time": f"{alarm.time:%H:%M}" if isinstance(alarm.time, time) else str(alarm.time or ""),
        "has_date": isinstance(alarm.time, datetime),
        "findings": _finding_rows(alarm.findings),
    }


def _alarm(row: dict[str, Any]) -> Alarm:
    return Alarm(
        **{name: row[name] for name in _ALARM_FIELDS},
        time=datetime.fromisoformat(row["time"]) if row["has_date"] else row["time"] or None,
        findings=_findings(row["findings"]),
    )


def _finding_rows(findings: Collection[Finding]) -> list[list[object]]:
    return [[code, severity, _value_row(message)] for code, severity, message in findings]


def _findings(rows: list[list[Any]]) -> tuple[Finding, ...]:
    return tuple(Finding(code, severity, _value(message)) for code, severity, message in rows)


def _value_row(value: object) -> object:
    """A message keeps its template, so that it can still be translated after a restart."""
    if isinstance(value, Message):
        return [value.template, {name: _value_row(each) for name, each in value.values.items()}]
    return value if isinstance(value, int | float) else str(value)


def _value(row: Any) -> Any:
    if not isinstance(row, list):
        return row
    template, values = row
    try:
        return Message(template, **{name: _value(each) for name, each in values.items()})
    except (ValueError, TypeError, LookupError, AttributeError):
        # A plugin's "{since:%H:%M}" does not fit its stored text. That must not cost the alarm.
        return template
