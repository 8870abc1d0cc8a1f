"""The two ways in which umlauts are written where they cannot be typed or sent."""

_SPELLED_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})

FROM_PAGER = str.maketrans("[\\]{|}~", "ÄÖÜäöüß")
"""For `str.translate`. DIN 66003, the 7-bit table of pagers, has the umlauts where ASCII has these signs."""


def spelled_out(text: str) -> str:
    """The text in small letters and without umlauts, so that its spellings compare as equal.

    >>> spelled_out("Große MÜHLE") == spelled_out("grosse muehle")
    True
    """
    return text.casefold().translate(_SPELLED_OUT)
