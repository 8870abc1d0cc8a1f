"""Rebuild speech/data/umlauts.tsv from the German word list of pyspellchecker.

    pip install pyspellchecker==0.9.1
    python scripts/build_umlauts.py

The list lacks most compounds, so the table holds the piece of each word around its umlaut.
"""

import gzip
import json
import re
import textwrap
from collections.abc import Iterable, Iterator
from importlib.resources import files
from pathlib import Path

from speech.text.umlauts import FOLD

TABLE = Path(__file__).parent.parent / "speech" / "data" / "umlauts.tsv"
HEADER = """\
# Pieces of words, by which a lost umlaut or ß is known. The longest piece over a gap decides, so "tür"
# mends Tuer and Haustuer, and Michael keeps his letters. "_" is the edge of a word.
# "restore" mends ae, oe, ue and ss, "lost" also a question mark, and "keep" leaves the letters alone.
# Built by scripts/build_umlauts.py.
# Source: the German word list of pyspellchecker 0.9.1 (MIT licence, © Tyler Barrus), which draws on
# OpenSubtitles (Lison and Tiedemann 2016). The pieces with ß or "_", and the names, are model-labelled.
kind\tpieces
"""
# Most ss are meant, so only these stems get their ß back.
SHARP = """_außen _außer ausmaß äußer draußen fließ fuß füß gefäß gemäß gieß groß größ grüß heiß maßnahm mäßig
meißn reißen schieß schließ schweiß spieß stoß stöß straße sträß süß weiß"""
SHORT = "öl"
# Where the letter is lost altogether, "Fl?che" could be two words. Only these stems are restored then.
LOST = """
_außen _außer _für_ _fuß_ _heiß _löw _ruß_ _rück _süd _tür _zäh _ärzt _äste _öl _öst _üb anhäng behält benöt
brück bäck bäud bäum bösch bürg büro drück dächer dächt fläch flüg flüss fußb fußg fußw fähr führ füll gefäß
gerät gewäss groß grün gäng gärt göttin gülle haustür heizöl häus höhe hört hütte kräft krämpf köln könig
körper küche kühe läng lärm läuf lösch löst lösung mädch mähdr männ mögl mühl müll münst ngstür nähe nörd
plätz prüf rußt räum rück sanität schlüss schröd schäd schäf schül später straße stärk stör stück stürz stütz
säug säure träg täter töt tür_ türe unfäll weiß währ wärm zünd öffn öl_ örtl überf
"""
# Names that neither the word list nor the place tables have.
NAMES = """_baerl _buer_ _buerer _gael _laer_ _laerer _mael_ _noel _poel _zoe_ coesf doetinch goeth huelva
ismael israel joel joell kreiss manuel michael miguel mikael moers nathanael oeynh rafael raphael roermond
samuel soest suez"""
# Where such a word opens a compound, its last vowel and the next e are no umlaut: "Autoersatzteile".
OPENERS = "akku auto deko elektro euro foto kino kita klima mikro mofa radio sauna sofa video"


def around_umlauts(word: str) -> Iterator[str]:
    """Each umlaut with up to two consonants before it and two letters after it, or more at a word's edge."""
    for umlaut in re.finditer("[äöü]", word):
        before = re.findall("[^aeiouyäöü]{0,2}$", word[: umlaut.start()])[0]
        start, end = umlaut.start() - len(before), umlaut.end() + (2 if before else 3)
        if len(word[start:end]) < 3:
            start = max(start - 2, 0)
        if len(word[start:end]) > 2:
            yield word[start:end].replace("ß", "ss")


def shortest(pieces: Iterable[str]) -> list[str]:
    """Without the pieces that only repeat a shorter one."""
    kept: list[str] = []
    for piece in sorted(set(pieces), key=len):
        if len(re.findall("[äöü]", piece)) > 1 or not any(other in piece for other in kept):
            kept.append(piece)
    return sorted(kept)


def exceptions(words: list[str], restoring: list[str]) -> Iterator[str]:
    """For each word that a piece would spoil, as much of it as no word with an umlaut has."""
    spoiling = re.compile(f"(?=({'|'.join(piece.translate(FOLD) for piece in restoring)}))")
    folded = " ".join(word.translate(FOLD) for word in words if re.search("[äöüß]", word))
    for word in words:
        if re.search("[äöüß]", word) or not re.search("[aou]e|ss", word):
            continue
        for found in spoiling.finditer(word):
            start, end = found.span(1)
            while word[start:end] in folded and (start > 0 or end < len(word)):
                start, end = max(start - 1, 0), end + 1
            if word[start:end] not in folded:
                yield word[start:end]


def main() -> None:
    listed = json.loads(gzip.decompress((files("spellchecker") / "resources" / "de.json.gz").read_bytes()))
    words = sorted(filter(str.isalpha, listed))
    umlauts = shortest(piece for word in words for piece in around_umlauts(word))
    restoring = [*umlauts, SHORT, *SHARP.split()]
    openers = (f"_{word}e{letter}" for word in OPENERS.split() for letter in "clnr")
    keeping = sorted({*shortest(exceptions(words, restoring)), *NAMES.split(), *openers})
    lines = [
        f"{kind}\t{line}\n"
        for kind, pieces in (("restore", restoring), ("lost", LOST.split()), ("keep", keeping))
        for line in textwrap.wrap(" ".join(pieces), 100)
    ]
    TABLE.write_bytes((HEADER + "".join(lines)).encode())


if __name__ == "__main__":
    main()
