import ast
import runpy
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.pofile import read_po

from opta_plugins import Host, Message, OptaError, translate
from opta_plugins.cli import main
from opta_plugins.fleet import check_fleet
from opta_plugins.language import preferred_language

SCRIPT = runpy.run_path(str(Path(__file__).parents[2] / "scripts" / "update_catalogue.py"))


def fields(template):
    return sorted(
        {(name, spec, conversion or "") for _, name, spec, conversion in Formatter().parse(template) if name}
    )


def test_every_message_has_a_german_one_with_the_same_fields():
    with SCRIPT["CATALOGUE"].open("rb") as file:
        german = {entry.id: entry.string for entry in read_po(file) if entry.id}
    assert set(german) == set(SCRIPT["templates"]()), "run scripts/update_catalogue.py"
    assert [english for english, text in german.items() if not text or fields(text) != fields(english)] == []


def test_every_template_is_a_literal_that_can_be_extracted():
    others = [
        (path.name, ast.unparse(node.args[0]))
        for package in SCRIPT["PACKAGES"]
        for path in (SCRIPT["ROOT"] / package).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", "") == "Message"
        and not isinstance(node.args[0], ast.Constant)
    ]
    # This one call rebuilds a stored message, whose template is extracted where it was written.
    assert others == [("journal_file.py", "template")]


def test_a_message_within_a_message_is_translated_too():
    inner = Message("Unknown Land {land!r} at position {position}", land="{x}", position=1)
    outer = Message("Row {row}: {reason}", row=3, reason=inner)
    assert translate(outer, "de_AT") == "Zeile 3: Unbekanntes Land '{x}' an Stelle 1"
    assert translate(outer, "fr") == outer
    assert translate("A plugin's own {text}", "de") == "A plugin's own {text}"


@pytest.mark.parametrize(
    ("variables", "language"),
    [
        ({"LANG": "de_DE.UTF-8"}, "de"),
        ({"LANG": "de_DE.UTF-8", "LC_ALL": "C"}, "en"),
        ({"LANG": "en_GB", "LANGUAGE": "fr:de"}, "de"),
        ({"LANG": "fr_FR"}, "en"),
    ],
)
def test_the_locale_chooses(monkeypatch, variables, language):
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.setenv(name, variables.get(name, ""))
    assert preferred_language() == language


def test_screens_are_german_and_codes_are_not(capsys, monkeypatch):
    monkeypatch.setenv("LANGUAGE", "de")
    main(["show", "BYFW NU PFUHLHLF20 401"])
    screen = capsys.readouterr().out
    assert all(word in screen for word in ("Funkrufname", "erschlossen", "[place-inferred]"))
    main(["show", "--json", "BYFW NU PFUHLHLF20 401"])
    line = capsys.readouterr().out
    assert all(word in line for word in ('"certainty": "inferred"', '"severity": "info"', "erschlossen"))


@pytest.mark.parametrize(
    ("content", "german"),
    [
        (None, "Die Datei oder der Ordner fehlt"),
        (b'[{"opta": "FL Seeg 11/1" "ort": 1}]', "In Zeile 1, Spalte 26 fehlt ','"),
        (b'[{"opta": "FL Seeg', "Das Anführungszeichen in Zeile 1, Spalte 11 ist nicht geschlossen"),
        (b'[{"opta": "\\q"}]', "Fehler in Zeile 1, Spalte 12"),
        (b"Funkrufname;Funkrufname\nFL Seeg 11/1;FL Seeg 40/1", "das Feld Funkrufname enthalten"),
    ],
)
def test_the_cause_of_a_refused_file_is_german_too(tmp_path, content, german):
    file = tmp_path / "liste.txt"
    if content:
        file.write_bytes(content)
    with pytest.raises(OptaError) as refusal:
        check_fleet(Host(discover=False), file)
    assert german in translate(refusal.value.message, "de")


def test_a_users_word_and_an_unknown_cause_stay_as_they_are():
    message = Message("Cannot read {file}: {reason}", file="Permission denied", reason="The tape has torn")
    assert translate(message, "de") == "Permission denied lässt sich nicht lesen: The tape has torn"
