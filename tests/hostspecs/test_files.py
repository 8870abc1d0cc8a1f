import pytest

from hostspecs import FileError, LimitError
from hostspecs.files import MAX_TEXT_FILE_BYTES, read_toml


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_usual_encoding_gives_the_same(tmp_path, encoding):
    (tmp_path / "f").write_bytes('a = "Fürth"\r\nb = 1\r\n'.encode(encoding))
    assert read_toml(tmp_path / "f") == {"a": "Fürth", "b": 1}


@pytest.mark.parametrize(
    ("data", "error", "cause"),
    [
        ('a = "Fürth"\n# '.encode() + b"\xe4", FileError, "byte 16"),
        (b"a = 1\nb = ", FileError, "not valid TOML"),
        (b"#" * (MAX_TEXT_FILE_BYTES + 1), LimitError, "larger than"),
    ],
    ids=["stray byte", "syntax", "size"],
)
def test_a_faulty_file_is_refused_with_its_cause(tmp_path, data, error, cause):
    (tmp_path / "f").write_bytes(data)
    with pytest.raises(error, match=cause):
        read_toml(tmp_path / "f")
