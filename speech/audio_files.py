"""Read and write WAV files.

The standard library's reader takes no float samples, and before Python 3.12 no
WAVE_FORMAT_EXTENSIBLE, which is how editors save 24 bits. So the chunks are read here.
"""

from __future__ import annotations

import contextlib
import io
import os
import stat
import struct
import wave
from pathlib import Path

from hostspecs import Audio, FileError, LimitError, Message
from hostspecs.files import FilePath, cannot_write, read_bytes

from .audio import RATES, from_floats, from_integers, unpack

MAX_BYTES = 20_000_000
MAX_SECONDS = 30

_PCM, _FLOAT, _EXTENSIBLE = 1, 3, 0xFFFE
_MOST_CHANNELS = 8
_WIDTHS = {_PCM: (1, 2, 3, 4), _FLOAT: (4, 8)}
_MAX_CHUNKS = 1000


def to_wav(audio: Audio) -> bytes:
    """The bytes of a WAV file."""
    stream = io.BytesIO()
    with wave.open(stream, "wb") as file:
        file.setparams((1, 2, audio.rate, 0, "NONE", ""))
        # The wave module expects this machine's byte order.
        file.writeframes(unpack(audio.samples))
    return stream.getvalue()


def write_wav(audio: Audio, path: FilePath) -> None:
    """Write a WAV file. A player that watches the path finds the old file or the whole new one."""
    try:
        if Path(path).exists() and not Path(path).is_file():
            # A pipe or a device must be written to, not replaced.
            Path(path).write_bytes(to_wav(audio))
        else:
            _replace(Path(os.path.realpath(path)), to_wav(audio))
    except (OSError, ValueError) as cause:
        raise FileError(cannot_write(os.fspath(path), cause)) from cause


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".{os.urandom(8).hex()}.part")
    try:
        draft.write_bytes(data)
        with contextlib.suppress(OSError):
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def read_wav(path: FilePath) -> Audio:
    """Read a short WAV file with integer or float samples, as mono."""
    file = os.fspath(path)
    # Opening a pipe would wait for a writer, and the alarm with it. Unlike pathlib, os.path never raises.
    is_special = os.path.exists(Path(file)) and not os.path.isfile(Path(file))  # noqa: PTH110, PTH113
    chunks = {} if is_special else _chunks(read_bytes(path, file, MAX_BYTES))
    layout, data = chunks.get(b"fmt ", b""), chunks.get(b"data")
    if len(layout) < 16 or data is None:
        raise FileError(Message("{file} is not a WAV file", file=file))
    encoding, channels, rate, _, _, bits = struct.unpack_from("<HHIIHH", layout)
    if encoding == _EXTENSIBLE:
        encoding = int.from_bytes(layout[24:26], "little")
    width = (bits + 7) // 8
    if width not in _WIDTHS.get(encoding, ()) or rate not in RATES or not 0 < channels <= _MOST_CHANNELS:
        raise FileError(Message("{file} has an unusual encoding: save it as 16-bit PCM", file=file))
    if len(data) > MAX_SECONDS * rate * width * channels:
        raise LimitError(Message("{file} lasts longer than {limit} seconds", file=file, limit=MAX_SECONDS))
    return (from_floats if encoding == _FLOAT else from_integers)(data, rate, width, channels)


def _chunks(data: bytes) -> dict[bytes, bytes]:
    chunks: dict[bytes, bytes] = {}
    if data[:4] != b"RIFF" or data[8:12] != b"WAVE":
        return chunks
    at = 12
    for _ in range(_MAX_CHUNKS):
        if at + 8 > len(data):
            break
        # A file that was streamed states too large a size, and the slice ends with the file.
        name, size = struct.unpack_from("<4sI", data, at)
        chunks.setdefault(name, data[at + 8 : at + 8 + size])
        at += 8 + size + size % 2
    return chunks
