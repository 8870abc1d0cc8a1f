"""Kreise, Gemeinden and Ortsteile, and the codes that stand for them in blocks 3 and 4.1.

>>> kreis = find_districts("BW", "HD#").districts
>>> match_place(kreis, "DSHM").name
'Dossenheim'

The tables are read on first use, one Kreis at a time. data/NOTICE.md names their sources.
"""

from .districts import District, RegionMatch, all_districts, find_districts
from .gazetteer import Place, places_in
from .matching import PlaceMatch, abbreviate, match_place
