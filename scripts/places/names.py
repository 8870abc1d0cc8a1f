"""Write official names as they are said: in full words, without titles and tails."""

import re

from opta_plugins.places.spelling import without_tail

_ABBREVIATIONS = [
    (re.compile(abbreviation), words)
    for abbreviation, words in (
        (r"\bSt\. ?", "Sankt "),
        (r"\bHann\. ", "Hannoversch "),
        (r" a\. ?d\. ?| an d\.", " an der "),
        (r" i\. ?d\. ?", " in der "),
        (r" v\. ?d\. ?", " vor der "),
        (r" a\. ?", " am "),
        (r" b\. ?| b ", " bei "),
        (r" i\. ?", " im "),
        (r"\bOPf\.", "Oberpfalz"),
    )
]
_TITLE = re.compile(r"^(?:Lutherstadt|Ostseebad|Nordseebad|Seebad|Kurort) ")
# Names that the list of Gemeinden cuts short or misspells. The right forms are from GeoNames.
_CORRECTIONS = {
    "Arthern": "Artern",
    "Düddenbüttel": "Düdenbüttel",
    "Gross Meckelsen": "Groß Meckelsen",
    "Grossrosseln": "Großrosseln",
    "Herschweiler-Petter.": "Herschweiler-Pettersheim",
    "Meckenbach Kr Birkenfeld": "Meckenbach",
    "Oberhonnefeld-Gier.": "Oberhonnefeld-Gierend",
    "Obernheim-Kirchen.": "Obernheim-Kirchenarnbach",
    "Schönenberg-Kübelb.": "Schönenberg-Kübelberg",
    "Soltendiek": "Soltendieck",
}


def spelled_out(name: str) -> str:
    """Turn "Neumarkt i.d.OPf." into "Neumarkt in der Oberpfalz"."""
    for abbreviation, words in _ABBREVIATIONS:
        name = abbreviation.sub(words, name)
    return name


def said(listed: str) -> str:
    """Turn "Neumarkt i.d.OPf., GKSt" into "Neumarkt"."""
    name = _TITLE.sub("", spelled_out(without_tail(listed)))
    return _CORRECTIONS.get(name, name)


def said_with_tail(listed: str) -> str:
    """Keep the tail that tells two Gemeinden apart: "Weil im Schönbuch", "Neukirch (Lausitz)"."""
    return re.sub(r"/(.+)", r" (\1)", spelled_out(listed.partition(",")[0]))
