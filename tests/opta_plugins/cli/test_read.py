import io
import sys

import pytest

from opta_plugins.cli import main


def test_names_and_addresses_in_a_sentence(capsys):
    assert main(["read", "FL Senden 30/1 und BYFW NU PFUHLHLF20 401   zum VU"]) == 0
    expected = "Florian Senden dreißig eins und Florian Pfuhl vierzig eins zum Verkehrsunfall\n"
    assert capsys.readouterr().out == expected


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_standard_input_is_one_text(capsys, monkeypatch, encoding):
    data = "Türöffnung\r\n2. OG\r\n".encode(encoding)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert main(["read", "-"]) == 0
    assert capsys.readouterr().out == "Türöffnung, zweites Obergeschoss\n"


def test_lexicon_and_options(capsys, tmp_path):
    lexicon = tmp_path / "station.toml"
    lexicon.write_text('format = 1\n[keywords]\nB2 = "Brand 2"')
    assert main(["read", "--zwo", "--pauses", "--lexicon", str(lexicon), "B2", "20"]) == 0
    assert capsys.readouterr().out == "Brand zwo, zwanzig\n"


@pytest.mark.parametrize(
    ("text", "cause"), [("x7$k@!p}q#9Zr&^%", "scrambled"), pytest.param("a" * 10_001, "longer", id="long")]
)
def test_refused_text_is_not_read_out(capsys, text, cause):
    assert main(["read", text]) == 1
    out, err = capsys.readouterr()
    assert out == ""
    assert cause in err
