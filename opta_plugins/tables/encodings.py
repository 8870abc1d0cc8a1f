"""Find a text file's encoding.

Detectors that work by statistics need more text than the one umlaut of a short list, and then guess.
This module reads a code page only where German spelling leaves no other, and refuses the rest.
"""

from __future__ import annotations

import re
import unicodedata

from hostspecs import FileError, Message, OptionError
from hostspecs.files import UTF8_UMLAUT, german_words, marked_encoding

from .choices import needs_choice

_WINDOWS = "cp1252"
# Excel's "CSV (MS-DOS)" and "CSV (Macintosh)" on a German system.
_OLDER = ("cp850", "mac_roman")

_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
# A quoted cell may hold line breaks, and Excel shows no row for a first line "sep=;".
_NO_ROW_END = re.compile(r'\Asep=.\r?\n|(?<![^;,\t|\r\n])"[^"]*(?:""[^"]*)*"?')


def decode(file: str, data: bytes, encoding: str | None) -> tuple[str, str]:
    """The file's text, without byte-order marks and DOS's end-of-file mark, and its encoding."""
    encoding = encoding or marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as cause:
        if encoding:
            raise _not_in(file, data, encoding, cause.start) from cause
        text, encoding = _decode_code_page(file, data, cause.start)
    except (LookupError, ValueError) as cause:
        raise OptionError(Message("Unknown encoding {encoding!r}", encoding=encoding)) from cause
    _require_text(file, text[:2000])
    # Files that were joined keep a mark at the start of each piece.
    return unicodedata.normalize("NFC", text.replace("\ufeff", "").rstrip("\x1a\x00")), encoding or "utf-8"


def _require_text(file: str, start: str) -> None:
    if len(_CONTROL.findall(start)) > 4 + len(start) // 20:
        raise FileError(Message("{file} is not a CSV, XLSX or JSON file", file=file))


def _decode_code_page(file: str, data: bytes, first_byte: int) -> tuple[str, str]:
    _require_text(file, data[:2000].decode("latin-1"))
    if UTF8_UMLAUT.search(data):
        raise _not_in(file, data, "UTF-8", first_byte)
    german = {page: german_words(data, page) for page in (_WINDOWS, *_OLDER)}
    page, second, _ = sorted(german, key=lambda page: -len(german[page]))
    if page != _WINDOWS:
        clear = len(german[page]) > len(german[second]) and not german[_WINDOWS]
        if not clear or all(map(_possible_on_windows, german[page])):
            raise _unclear(file, data, min(german[page] - german[_WINDOWS]), page)
    try:
        return data.decode(page), page
    except UnicodeDecodeError as cause:
        raise _not_in(file, data, page, cause.start) from cause


def _possible_on_windows(word: bytes) -> bool:
    """Whether it could be a foreign name, such as Kovács, or a word in quotation marks."""
    text = word.decode(_WINDOWS, "replace").strip("„“”‚‘’…€§™†")
    return text.isalpha() and (text.islower() or text.isupper() or text.istitle())


def _row(data: bytes, encoding: str, byte: int) -> int:
    before = _NO_ROW_END.sub("", data[:byte].decode(encoding, "replace"))
    return (before.count("\n") or before.count("\r")) + 1


def _not_in(file: str, data: bytes, encoding: str, byte: int) -> FileError:
    row = _row(data, encoding, byte)
    message = Message(
        "{file}, row {row}: this is not {encoding} text. "
        "Save the whole file as UTF-8, or choose its encoding",
        file=file,
        row=row,
        encoding=encoding,
    )
    return needs_choice(message, "encoding", row=row)


def _unclear(file: str, data: bytes, word: bytes, page: str) -> FileError:
    row = _row(data, page, data.find(word))
    message = Message(
        "{file}, row {row}: the encoding is unclear. A word reads {word!r} in {encoding} and "
        "{windows_word!r} in cp1252. Save the file as UTF-8, or choose its encoding",
        file=file,
        row=row,
        word=word.decode(page),
        encoding=page,
        windows_word=word.decode(_WINDOWS, "replace"),
    )
    return needs_choice(message, "encoding", (page, _WINDOWS), row)
