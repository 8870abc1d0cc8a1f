"""What the real espeak-ng makes of our call names, for every type in every Land's table."""

import contextlib
import re
from itertools import chain, product
from pathlib import Path

import pytest

import opta_plugins
from hostspecs.address import LAENDER
from hostspecs.bundled import read_table
from opta_plugins import BuildError, Host
from opta_plugins.plugins.builtin import scheme_of
from speech.pronunciation import respell
from speech.voices import espeak
from speech.voices.espeak_library import engine
from speech.voices.phrasing import Deadline

PACKAGE = Path(opta_plugins.__file__).parent
SEPARATORS = (
    "Strich Schrägstrich Bindestrich Gedankenstrich Unterstrich minus bis Punkt Komma Doppelpunkt plus"
)
MANNERS = [{}, {"slash": True, "zwo": True}, {"digits": True, "long_types": True}]
HOST = Host(discover=False)
PLATES = {row["land"]: row["codes"].split()[0] for row in read_table(PACKAGE / "places/data/districts.tsv")}


def heard(text):
    """The words in IPA, without their stress and kind of R, which depend on the sentence."""
    with engine(Deadline(60)) as library:
        library.choose(espeak.VARIANT, espeak.WORDS_PER_MINUTE, espeak.PITCH)
        return re.sub("[ˈˌ]", "", library.phonemes(text)).replace("r", "ɾ").split()


@pytest.fixture(scope="module")
def separators_in():
    sounds = {sound: word for word in SEPARATORS.split() for sound in heard(word)}
    return lambda text: [sounds[sound] for sound in heard(text) if sound in sounds]


def tables():
    """Each table's name, its Land, its organisations, and its numbers with their types."""
    for path in sorted(PACKAGE.glob("laender/*/*.tsv")):
        rows = read_table(path)
        if "number" in rows[0]:
            numbers = [(row["number"], [*row.get("types", "").split(", "), row.get("cells")]) for row in rows]
            yield f"{path.parent.name}-{path.stem}", path.parent.name.upper(), ("FW", "DRK"), numbers
    # A scheme without numbers has the type itself in its names, and that may be any that we know.
    known = [("1", [row["short"]]) for row in read_table(PACKAGE.parent / "speech/data/unit-types.tsv")]
    for path in sorted(PACKAGE.glob("laender/*.toml")):
        scheme = scheme_of(path.stem)
        numbers = [(row.number, row.types) for row in chain(*scheme.numbers, *scheme.stations)]
        yield path.stem, scheme.land or "HE", sorted(scheme.organisations) or ("FW", "DRK"), numbers or known


TABLES = {name: rest for name, *rest in tables()}


def names_of(land, organisations, number, types):
    """A row as people write it, as a radio may send it, and as its Land's rule builds it."""
    if number:
        yield from (f"Florian Ulm 1/{number}-2", f"Florian Neu-Ulm {number}/1", f"Heros Ulm {number}/51")
    for written, organisation in product(types or [""], organisations):
        yield f"{land}{organisation:3}{PLATES[land]:3}12   {written.replace(' ', '')[:8]:8}{number[:2]}1"
        for local in ("12", "12345", "ULM"):
            with contextlib.suppress(BuildError):
                unit = {"organisation": organisation, "region": PLATES[land], "local": local, "type": written}
                yield str(HOST.build(land=land, ordinal=1, **unit))


@pytest.mark.parametrize("table", TABLES)
def test_no_separator_is_spoken(separators_in, table):
    land, organisations, numbers = TABLES[table]
    rows = [(number, list(filter(None, types))) for number, types in numbers]
    names = {name for row in rows for name in names_of(land, organisations, *row)}
    utterances = [
        HOST.resolve(name, land=land, **manner).utterance for name, manner in product(names, MANNERS)
    ]
    # Not every type can be read in a written name, but an announcement says the unit all the same.
    typed = {f"Florian Ulm {written}-1" for _, types in rows for written in types}
    utterances += [HOST.announce({"units": [name]}, land=land) for name in typed]
    # Our own voice strips marks, so the words go in as any other engine gets them.
    texts = {respell(utterance.paused_text, "espeak") for utterance in utterances}
    assert {text: found for text in texts if (found := separators_in(text))} == {}
    assert any(map(separators_in, names))


def test_every_land_is_walked():
    assert {land for land, _, _ in TABLES.values()} == set(LAENDER) - {"BU"}


@pytest.mark.parametrize(
    ("raw", "said"),
    [
        ("Florian Pfuhl 40-1", "Strich"),
        ("Pfuhl 40.1", "Punkt"),
        ("vierzig bis eins", "bis"),
        ("1,5", "Komma"),
    ],
)
def test_the_check_hears_separators_in_raw_text(separators_in, raw, said):
    assert separators_in(raw) == [said]
