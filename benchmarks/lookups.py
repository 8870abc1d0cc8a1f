"""The time for one lookup, beside phonenumbers' time to parse and format one number.

    pip install ".[benchmark]"
    python benchmarks/lookups.py

The fleet is 12,000 Bavarian vehicles. Their places are loaded, and their results are forgotten before each
job. Times are CPU time, the best of interleaved rounds. The exit status is 1 past a limit.
"""

import json
import random
import sys
import time
from collections.abc import Callable, Iterator, Sequence

import phonenumbers

from opta_plugins import Host
from opta_plugins.laender.by.site_codes import site_code
from opta_plugins.places import all_districts, places_in

ROUNDS = 9
FLEET = 12_000
LIMITS = {
    "an address to a unit with words and findings": 1.0,
    "a repeated address": 0.05,
    "an address to JSON": 1.25,
    "a written name to a unit": 2.0,
}
NUMBERS = {"HLF20": 40, "TSF": 44, "MTW": 14, "ELW1": 12, "DLK23": 30, "LF10": 43, "RW": 61, "KDOW": 10}


def addresses(seed: int = 1) -> Iterator[str]:
    """Endless different addresses: two fifths Bavarian, the rest from BW, NI, ST and NW."""
    draw = random.Random(seed)
    sites = {
        land: [
            (each.code, place.name)
            for each in all_districts(land)
            for place in places_in(each)
            if place.gemeinde
        ]
        for land in ("BY", "BW", "NI", "ST", "NW")
    }
    seen = set()
    while True:
        land = draw.choice(["BY", "BY", "BY", "BY", "BW", "BW", "NI", "NI", "ST", "NW"])
        region, place = draw.choice(sites[land])
        letters, station, ordinal = site_code(place), draw.randint(1, 19), draw.randint(1, 9)
        vehicle = draw.choice(list(NUMBERS))
        if land == "BY":
            cells = f"{letters:5}{vehicle:6}{NUMBERS[vehicle]}{ordinal}"
        elif land == "NI":
            cells = f"{station + 10}-{draw.randint(10, 69)}{vehicle:8}{ordinal:2}"
        else:
            local = {"BW": f"{letters[:3]}{station}", "ST": f"{draw.randint(1, 999):05}"}.get(land)
            cells = f"{local or f'{letters[:3]}{station:02}':5}{vehicle:8}{ordinal}"
        address = f"{land}FW {region:3}{cells}".ljust(24)
        if address not in seen:
            seen.add(address)
            yield address


def bavarian_fleet() -> tuple[list[str], list[str]]:
    """Six vehicles for each of 2,000 Gemeinden, as addresses and as written names."""
    draw = random.Random(3)
    sites = [
        (each.code, place.name) for each in all_districts("BY") for place in places_in(each) if place.gemeinde
    ]
    units = [
        (region, place, vehicle, NUMBERS[vehicle], draw.randint(1, 2))
        for region, place in draw.sample(sites, FLEET // 6)
        for vehicle in draw.sample(list(NUMBERS), 6)
    ]
    draw.shuffle(units)
    return (
        [
            f"BYFW {region:3}{site_code(place):5}{kind:6}{number}{nth}  "
            for region, place, kind, number, nth in units
        ],
        [f"FL {place} {number}/{nth}" for _, place, _, number, nth in units],
    )


def microseconds(job: Callable[[str], object], texts: Sequence[str]) -> float:
    start = time.process_time()
    for text in texts:
        job(text)
    return (time.process_time() - start) / len(texts) * 1e6


def main() -> int:
    host, draw = Host(land="BY"), random.Random(2)
    fleet, names = bavarian_fleet()
    numbers = [f"+49 731 {draw.randint(2_000_000, 9_999_999)}" for _ in fleet]

    def whole(text: str) -> object:
        unit = host.resolve(text)
        return unit.spoken, unit.findings

    def afresh(job: Callable[[str], object], texts: Sequence[str]) -> float:
        host.clear_cache()
        return microseconds(job, texts)

    def peer(text: str) -> object:
        return phonenumbers.format_number(
            phonenumbers.parse(text), phonenumbers.PhoneNumberFormat.INTERNATIONAL
        )

    rounds = [
        (
            microseconds(peer, numbers),
            afresh(whole, fleet),
            microseconds(whole, fleet),
            afresh(lambda text: json.dumps(host.resolve(text).to_dict()), fleet),
            afresh(whole, names),
        )
        for _ in range(ROUNDS)
    ]
    theirs, *times = map(min, zip(*rounds, strict=True))
    print(f"{'phonenumbers':48}{theirs:7.2f} µs")
    for (title, limit), taken in zip(LIMITS.items(), times, strict=True):
        print(f"{title:48}{taken:7.2f} µs  ratio {taken / theirs:5.3f}  limit {limit}")
    return int(any(taken / theirs > limit for taken, limit in zip(times, LIMITS.values(), strict=True)))


if __name__ == "__main__":
    sys.exit(main())
