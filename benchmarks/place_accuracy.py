"""Count how often Bavarian site codes are read right, wrong or not at all.

    python benchmarks/place_accuracy.py PLACES.tsv

The file has the columns kind, region, code and name. A distinguishing tail of a name
("an der Aisch") is ignored.
"""

import argparse
import csv
from collections import Counter, defaultdict
from pathlib import Path

from opta_plugins.laender.by.site_codes import match_site
from opta_plugins.places import find_districts
from opta_plugins.places.spelling import words_of

OUTCOMES = ("right", "wrong", "unresolved")


def outcome(region: str, code: str, name: str) -> str:
    """Judge the reading of one code."""
    found = match_site(find_districts("BY", region).districts, code).name
    if found is None:
        return "unresolved"
    return "right" if words_of(found) == words_of(name) else "wrong"


def main() -> None:
    """Print one line per kind of place."""
    parser = argparse.ArgumentParser(description="Measure the reading of Bavarian site codes.")
    parser.add_argument("places", type=Path, help="a TSV file: kind, region, code, name")
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    with parser.parse_args().places.open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            counts[row["kind"]][outcome(row["region"], row["code"], row["name"])] += 1

    print(f"{'kind':<10}{'rows':>6}", *(f"{heading:>11}" for heading in OUTCOMES))
    for kind, count in counts.items():
        shares = (f"{count[heading] / count.total():>11.1%}" for heading in OUTCOMES)
        print(f"{kind:<10}{count.total():>6}", *shares)


if __name__ == "__main__":
    main()
