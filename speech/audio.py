"""Convert, cut and join sound. The standard library's audioop left with Python 3.13."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterable, Sequence
from itertools import accumulate

from hostspecs import Audio

RATES = range(4_000, 192_001)
FULL_SCALE = 32_767

# About -46 dB: far below speech, and above the hiss that neural voices leave around it.
_QUIET = 160
_BLOCK = 64
_FLIP_SIGN = bytes(byte ^ 0x80 for byte in range(256))


def _native(values: array[int] | array[float]) -> None:
    if sys.byteorder == "big":
        values.byteswap()


def unpack(samples: bytes) -> array[int]:
    """The values of 16-bit little-endian samples."""
    values = array("h", samples)
    _native(values)
    return values


def pack(values: Iterable[float], rate: int) -> Audio:
    """Audio from values within the 16-bit range."""
    samples = array("h", map(round, values))
    _native(samples)
    return Audio(samples.tobytes(), rate)


def seconds(audio: Audio) -> float:
    """How long the audio lasts."""
    return len(audio.samples) / 2 / audio.rate


def silence(milliseconds: int, rate: int) -> Audio:
    """A pause."""
    return Audio(bytes(rate * milliseconds // 1000 * 2), rate)


def from_integers(data: bytes, rate: int, width: int, channels: int) -> Audio:
    """Mono audio from little-endian PCM of ``width`` bytes. As in WAV, one byte is unsigned."""
    data = data[: len(data) - len(data) % (width * channels)]
    if width != 2:
        words = bytearray(len(data) // width * 2)
        if width == 1:
            words[1::2] = data.translate(_FLIP_SIGN)
        else:
            words[0::2], words[1::2] = data[width - 2 :: width], data[width - 1 :: width]
        data = bytes(words)
    return Audio(data, rate) if channels == 1 else _mixed(unpack(data), rate, channels)


def from_floats(data: bytes, rate: int, width: int, channels: int) -> Audio:
    """Mono audio from little-endian IEEE samples of 4 or 8 bytes, clipped at full scale."""
    values = array("f" if width == 4 else "d", data[: len(data) - len(data) % (width * channels)])
    _native(values)
    # A NaN fails both comparisons, and becomes silence.
    clipped = [value if -1 <= value <= 1 else (value > 1) - (value < -1) for value in values]
    return _mixed([value * FULL_SCALE for value in clipped], rate, channels)


def _mixed(values: Sequence[float], rate: int, channels: int) -> Audio:
    frames = zip(*[values[channel::channels] for channel in range(channels)], strict=True)
    return pack((sum(frame) / channels for frame in frames), rate)


def resample(audio: Audio, rate: int) -> Audio:
    """The same sound at another rate. Each new sample is the mean over the time that it covers."""
    if audio.rate == rate:
        return audio
    values = unpack(audio.samples)
    step = audio.rate / rate
    span = max(step, 1.0)
    count = int(len(values) / step)
    values.extend([0] * (int(span) + 2))
    sums = array("q", accumulate(values, initial=0))

    def area(end: float) -> float:
        whole = int(end)
        return sums[whole] + values[whole] * (end - whole)

    return pack(((area(at * step + span) - area(at * step)) / span for at in range(count)), rate)


def join(pieces: Sequence[Audio], rate: int) -> Audio:
    """One piece after the other."""
    return Audio(b"".join([resample(piece, rate).samples for piece in pieces]), rate)


def _first_sound(samples: bytes, starts: range) -> int | None:
    for start in starts:
        block = samples[start : start + 2 * _BLOCK]
        if block.strip(b"\0") and max(map(abs, unpack(block))) > _QUIET:
            return start
    return None


def is_silent(audio: Audio) -> bool:
    """Whether nobody would hear it."""
    return _first_sound(audio.samples, range(0, len(audio.samples), 2 * _BLOCK)) is None


def trim(audio: Audio, margin: int = 30) -> Audio:
    """Cut the silence off both ends, but for ``margin`` milliseconds in which a soft F or H may start."""
    starts = range(0, len(audio.samples), 2 * _BLOCK)
    first = _first_sound(audio.samples, starts)
    if first is None:
        return Audio(b"", audio.rate)
    last = _first_sound(audio.samples, starts[::-1]) or first
    keep = audio.rate * margin // 1000 * 2
    return Audio(audio.samples[max(first - keep, 0) : last + 2 * _BLOCK + keep], audio.rate)
