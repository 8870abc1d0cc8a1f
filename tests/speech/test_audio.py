import math
from itertools import pairwise

import pytest

from speech.audio import FULL_SCALE, is_silent, pack, resample, seconds, silence, trim, unpack
from speech.audio_signals import gong, warning_tone


def sine(hertz, rate):
    return pack((10_000 * math.sin(math.tau * hertz * at / rate) for at in range(rate)), rate)


def pitch(values, duration):
    return sum(left < 0 <= right for left, right in pairwise(values)) / duration


@pytest.mark.parametrize("source", [8000, 11_025, 22_050, 44_100, 96_000])
@pytest.mark.parametrize("target", [16_000, 22_050])
def test_resampling_keeps_length_pitch_and_level(source, target):
    values = unpack(resample(sine(440, source), target).samples)
    assert len(values) == pytest.approx(target, abs=1)
    assert pitch(values, 1) == pytest.approx(440, abs=1)
    assert max(values) == pytest.approx(10_000, rel=0.02)


def test_resampling_damps_what_the_new_rate_cannot_hold():
    assert max(unpack(resample(sine(15_000, 48_000), 16_000).samples)) < 1500


def test_resampling_full_scale_does_not_overflow():
    assert min(unpack(resample(pack([-32_768] * 5000, 44_100), 16_000).samples)) == -32_768


def test_trimming_leaves_a_margin():
    quiet, sound = silence(500, 16_000), sine(440, 16_000)
    trimmed = trim(sound._replace(samples=quiet.samples + sound.samples + quiet.samples))
    assert sound.samples in trimmed.samples
    assert seconds(trimmed) == pytest.approx(1.06, abs=0.01)
    assert trim(sound) == sound
    assert trim(quiet).samples == b""
    assert is_silent(quiet)


@pytest.mark.parametrize("audio", [gong(8000), gong(22_050), warning_tone()], ids=["gong8", "gong22", "tone"])
def test_signals_are_loud_and_neither_clip_nor_click(audio):
    values = unpack(audio.samples)
    assert FULL_SCALE / 2 < max(map(abs, values)) < FULL_SCALE
    assert abs(values[0]) + abs(values[-1]) < 10


def test_the_gong_falls():
    values = unpack(gong(22_050).samples)
    notes = [pitch(values[start : start + 4410], 0.2) for start in (2000, 12_000, 22_000)]
    assert notes == pytest.approx([659, 554, 440], abs=12)
