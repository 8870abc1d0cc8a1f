import contextlib
import io
import os
import struct
import wave
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hostspecs import FileError, LimitError, OptaError
from speech.audio import pack, unpack
from speech.audio_files import MAX_BYTES, MAX_SECONDS, read_wav, to_wav, write_wav

VALUES = [0, 8192, -8192, 16_384, -16_384]
SOUND = pack(VALUES, 8000)
ENCODERS = {
    (1, 1): lambda value: bytes([value // 256 + 128]),
    (1, 2): lambda value: value.to_bytes(2, "little", signed=True),
    (1, 3): lambda value: (value << 8).to_bytes(3, "little", signed=True),
    (1, 4): lambda value: (value << 16).to_bytes(4, "little", signed=True),
    (3, 4): lambda value: struct.pack("<f", value / 32_767),
    (3, 8): lambda value: struct.pack("<d", value / 32_767),
}
posix = pytest.mark.skipif(os.name != "posix", reason="needs pipes, links and modes")


def wav(data, encoding=1, width=2, channels=1, rate=8000, extensible=False, size=None):
    frame = width * channels
    layout = struct.pack(
        "<HHIIHH", 0xFFFE if extensible else encoding, channels, rate, rate * frame, frame, width * 8
    )
    if extensible:
        layout += struct.pack("<HHIH", 22, width * 8, 0, encoding) + bytes.fromhex(
            "000000001000800000aa00389b71"
        )
    body = b"WAVEJUNK\3\0\0\0odd\0fmt " + struct.pack("<I", len(layout)) + layout
    body += b"data" + struct.pack("<I", size or len(data)) + data
    return b"RIFF" + struct.pack("<I", len(body)) + body


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("wav") / "gong.wav"

    def read_bytes(data):
        path.write_bytes(data)
        return read_wav(path)

    return read_bytes


@pytest.mark.parametrize("extensible", [False, True])
@pytest.mark.parametrize("channels", [1, 2, 6])
@pytest.mark.parametrize(("encoding", "width"), ENCODERS)
def test_every_usual_encoding_gives_the_same_sound(read, encoding, width, channels, extensible):
    data = b"".join(ENCODERS[encoding, width](value) * channels for value in VALUES)
    assert read(wav(data, encoding, width, channels, extensible=extensible)) == SOUND


def test_a_streamed_file_is_read_to_its_last_whole_sample(read):
    assert read(wav(SOUND.samples + b"\1", size=0xFFFFFFFF)) == SOUND


def test_floats_out_of_range_are_clipped(read):
    audio = read(wav(struct.pack("<3f", 7, float("-inf"), float("nan")), 3, 4))
    assert list(unpack(audio.samples)) == [32_767, -32_767, 0]


@pytest.mark.parametrize(
    "layout", [{"encoding": 85}, {"width": 5}, {"rate": 0}, {"channels": 0}, {"channels": 9}]
)
def test_an_unusual_encoding_is_named(read, layout):
    with pytest.raises(FileError, match="16-bit PCM"):
        read(wav(bytes(40), **layout))


def test_long_and_large_files_are_refused(read):
    with pytest.raises(LimitError, match="seconds"):
        read(wav(bytes(MAX_SECONDS * 16_000 + 2)))
    with pytest.raises(LimitError, match="bytes"):
        read(wav(bytes(MAX_BYTES)))


@given(st.integers(0, 70), st.integers(0, 8), st.binary(max_size=4))
def test_a_damaged_file_raises_only_our_errors(read, at, lost, noise):
    data = wav(SOUND.samples * 4)
    with contextlib.suppress(OptaError):
        assert len(read(data[:at] + noise + data[at + lost :]).samples) % 2 == 0


def test_the_standard_library_reads_what_we_write():
    with wave.open(io.BytesIO(to_wav(SOUND))) as file:
        assert file.getparams()[:4] == (1, 2, 8000, len(VALUES))
        assert list(memoryview(file.readframes(9)).cast("h")) == VALUES


def test_a_full_disk_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def write_half(path, data):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    (tmp_path / "out.wav").write_text("old")
    monkeypatch.setattr(Path, "write_bytes", write_half)
    with pytest.raises(FileError, match=r"out\.wav: No space"):
        write_wav(SOUND, tmp_path / "out.wav")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out.wav", "old")]


@pytest.mark.parametrize("name", ["missing/out.wav", ".", "nul\0.wav"], ids=ascii)
def test_an_impossible_path_is_a_file_error(tmp_path, name):
    with pytest.raises(FileError, match="Cannot write"):
        write_wav(SOUND, tmp_path / name)
    with pytest.raises(FileError):
        read_wav(tmp_path / name)


@posix
def test_writing_keeps_a_link_and_the_files_mode(tmp_path):
    (tmp_path / "real.wav").touch(0o640)
    (tmp_path / "link.wav").symlink_to("real.wav")
    write_wav(SOUND, tmp_path / "link.wav")
    assert read_wav(tmp_path / "real.wav") == SOUND
    assert (tmp_path / "real.wav").stat().st_mode & 0o777 == 0o640


@posix
def test_a_pipe_is_written_to_but_not_waited_for_as_a_gong(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with pytest.raises(FileError):
        read_wav(pipe)
    with ThreadPoolExecutor() as pool:
        received = pool.submit(pipe.read_bytes)
        write_wav(SOUND, pipe)
    assert received.result() == to_wav(SOUND)
