"""Join the Kreise with their plate codes."""

from collections import defaultdict

from places.names import said, spelled_out
from places.sources import Sources

LAENDER = {
    "01": "SH", "02": "HH", "03": "NI", "04": "HB", "05": "NW", "06": "HE", "07": "RP", "08": "BW",
    "09": "BY", "10": "SL", "11": "BE", "12": "BB", "13": "MV", "14": "SN", "15": "ST", "16": "TH",
}  # fmt: skip

# Eisenach has been part of the Wartburgkreis since 2021.
MERGED = {"16056": "16063"}
# NI 2.4.3 sets the Landeshauptstadt beside the Region. It gets the key that it had until 2001.
HANNOVER_CITY = "03201"
HANNOVER_GEMEINDE = "03241001"
# NI 2.2: a town in each of these Kreise runs its own radios, so "#" may mark the Kreis.
_MAY_TAKE_HASH = {"03159", "03252", "03254"}
# Bund 3.3.1 prints LU for the Landkreis Ludwigshafen, now the Rhein-Pfalz-Kreis.
_FURTHER_PLATES = [(HANNOVER_CITY, "H"), ("07338", "LU")]
# Codes that were issued after our source was made, and two former main codes. Source:
# github.com/openpotato/kfz-kennzeichen, 2024.
_FURTHER_PLATES += [("08315", "MÜL"), ("08315", "NEU"), ("08326", "DS"), ("09162", "MUC"), ("10043", "OTW")]
_FURTHER_PLATES += [("13075", "OVP"), ("13075", "UER")]
# Without its tail, each of these names would also mean another district or a Land.
# The Region Hannover is called like its city, and so gets "Land" in a call name (NI 4.2.2.1).
_FULL_NAMES = {
    "03241": "Hannover",
    "07316": "Neustadt an der Weinstraße",
    "09374": "Neustadt an der Waldnaab",
    "09575": "Neustadt an der Aisch-Bad Windsheim",
    "12051": "Brandenburg an der Havel",
    "12053": "Frankfurt an der Oder",
}
_TITLES = ("Region ", "Städteregion ", "Regionalverband ")


def district_rows(sources: Sources) -> list[tuple[str, ...]]:
    """Return the rows of districts.tsv."""
    kreise = [row for row in sources.kreise() if row[0] not in MERGED]
    kreise.append((HANNOVER_CITY, "Kreisfreie Stadt", "Hannover"))
    plates = defaultdict(list)
    for key, plate in (*sources.plates(), *_FURTHER_PLATES):
        plates[key].append(plate)

    cities = {key: _district_name(key, name) for key, kind, name in kreise if "Stadt" in kind}
    city_plates = {plates[key][0] for key in cities}
    rows: list[tuple[str, ...]] = []
    for key, title, listed in kreise:
        name = _district_name(key, listed)
        code, *others = plates[key]
        if key in cities:
            kind, official = "city", name
        else:
            kind = "namesake" if name in cities.values() else "kreis"
            official = _official(title, listed)
            if code in city_plates and len(code) < 3:
                code += "#"
        codes = f"{code} {code}#" if key in _MAY_TAKE_HASH else code
        rows.append((key, LAENDER[key[:2]], name, official, kind, codes, " ".join(others) or "-"))
    return rows


def _district_name(key: str, listed: str) -> str:
    name = said(listed)
    return _FULL_NAMES.get(key, name.removeprefix("Landkreis ").removeprefix("Regionalverband "))


def _official(title: str, listed: str) -> str:
    name = spelled_out(listed)
    return name if "kreis" in name.lower() or name.startswith(_TITLES) else f"{title} {name}"
