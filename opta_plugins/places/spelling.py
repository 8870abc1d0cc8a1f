"""The letters of a place's name, as codes are made from them."""

import re
import unicodedata

# A tail is an addition such as "am Main". "An der Schmücke" has none: only a preposition would be left.
_TAIL = re.compile(
    r"(?<!^[AI][mn])(?<!^Auf)(?<!^Vor)"
    r"(?:\s*[,(/]|\s+(?:[abiv]\.|(?:a[mn]|auf|b|beim?|de[mr]|i[mn]|ob|unterm?|über|vo[mr]|vorm|zu[mr]?)\s))"
)
_SAINT = re.compile(r"\bSt\.\s*", re.IGNORECASE)
_NOT_A_LETTER = re.compile("[^A-ZÄÖÜ]+")
_ACCENT = re.compile("[\u0300-\u036f]")
_TITLES = frozenset(
    {"AMT", "BAD", "HEILBAD", "KURORT", "LUTHERSTADT", "MARKT", "OSTSEEBAD", "SANKT", "SEEBAD"}
)


def without_tail(name: str) -> str:
    """Cut "Neumarkt i.d.OPf.", "Calau/Kalawa" or "Halle (Saale)" down to the name proper."""
    return _TAIL.split(name, maxsplit=1)[0].strip()


def words_of(name: str) -> list[str]:
    """Return the words of the name proper in capitals, with umlauts but no other accents."""
    if not name.isalpha():
        name = _SAINT.sub("Sankt ", without_tail(name.strip()))
    text = name.upper()
    if _NOT_A_LETTER.search(text) is None:
        return text.split()
    text = "".join(
        letter if letter in "ÄÖÜ" else _ACCENT.sub("", unicodedata.normalize("NFD", letter))
        for letter in unicodedata.normalize("NFC", text).replace("ẞ", "SS")
    )
    return _NOT_A_LETTER.sub(" ", text).split()


def short_forms(words: list[str]) -> list[list[str]]:
    """Return the name without its title (Bad, Markt, Sankt), and with ST for Sankt."""
    if len(words) < 2 or words[0] not in _TITLES:
        return []
    return [words[1:], ["ST", *words[1:]]] if words[0] == "SANKT" else [words[1:]]


def without_umlauts(letters: str) -> str:
    """Write the capitals Ä, Ö and Ü as AE, OE and UE."""
    return letters.replace("Ä", "AE").replace("Ö", "OE").replace("Ü", "UE")
