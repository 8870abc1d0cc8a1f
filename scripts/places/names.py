"""Write out the abbreviations in official names."""

import re

_ABBREVIATIONS = [
    (r"\bSt\. ?", "Sankt "),
    (r"\bHann\. ", "Hannoversch "),
    (r" a\. ?d\. ?| an d\.", " an der "),
    (r" i\. ?d\. ?", " in der "),
    (r" v\. ?d\. ?", " vor der "),
    (r" b\. ?Hl\. ?", " beim Heiligen "),
    (r" a\. ?", " am "),
    (r" b\. ?| b ", " bei "),
    (r" i\. ?", " im "),
    (r"\bOPf\.", "Oberpfalz"),
]


def spelled_out(name: str) -> str:
    """Turn "Neumarkt i.d.OPf." into "Neumarkt in der Oberpfalz"."""
    for abbreviation, words in _ABBREVIATIONS:
        name = re.sub(abbreviation, words, name)
    return name
