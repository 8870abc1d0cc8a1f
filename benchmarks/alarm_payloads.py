"""The time to read a payload of 2 KB in a layout that no file describes, and one of ten times that size.

    python benchmarks/alarm_payloads.py

`Host.read_alarm` is timed, which includes the lookup of the units. Each payload has other numbers, so that
no cache holds its call names. Times are CPU time, the best of interleaved rounds. The exit status is 1 if a
limit is passed.
"""

import json
import random
import sys
import time
from collections.abc import Callable
from html import escape

from opta_plugins import Host

SIZE = 2000
PAYLOADS = 10
ROUNDS = 5
LIMIT_SECONDS = 0.02
GROWTH_LIMIT = 11.0

Pairs = list[tuple[str, str]]
REMARKS = ("Zufahrt nicht über den Hof", "Gasflaschen im Raum", "Person am Fenster", "Schlüssel in Fach")


def essentials(draw: random.Random) -> Pairs:
    return [
        ("Einsatzstichwort", f"B{draw.randint(1, 4)} Wohnungsbrand"),
        ("Einsatzstraße", f"Hauptstr. {draw.randint(1, 199)}"),
        ("Gemeinde", "89250 Senden"),
        ("Meldender", "Petra Obermaier, wartet am Tor"),
        ("Alarmzeit", "22.12.2026 14:05"),
    ]


def more(draw: random.Random) -> Pairs:
    """What a payload has more of as it grows."""
    return [
        ("Fahrzeug", f"Florian Senden {draw.randint(10, 99)}/{draw.randint(1, 99)}"),
        ("Hinweis", f"{draw.choice(REMARKS)} {draw.randint(1, 9999)}"),
        ("Merkzettel", f"{draw.choice(REMARKS)} {draw.randint(1, 9999)}"),
        ("Referenz", str(draw.randint(10**8, 10**9))),
    ]


def as_json(pairs: Pairs) -> str:
    return json.dumps({"vorgang": {"felder": [{"key": label, "value": text} for label, text in pairs]}})


def as_xml(pairs: Pairs) -> str:
    return "<vorgang>" + "".join(f"<{label}>{escape(text)}</{label}>" for label, text in pairs) + "</vorgang>"


def as_mail(pairs: Pairs) -> str:
    return "From: ils@example.org\nSubject: Alarm\n\n" + "\n".join(
        f"{label}: {text}" for label, text in pairs
    )


def as_html(pairs: Pairs) -> str:
    return "<table>" + "".join(f"<tr><td>{label}</td><td>{escape(text)}</td></tr>" for label, text in pairs)


def without_labels(pairs: Pairs) -> str:
    return "\n".join(text for _, text in pairs)


def payload(draw: random.Random, write: Callable[[Pairs], str], size: int) -> str:
    pairs = essentials(draw)
    while len(write(pairs).encode()) < size:
        pairs += more(draw)
    return write(pairs)


def seconds_each(host: Host, payloads: list[str]) -> float:
    start = time.process_time()
    for each in payloads:
        host.read_alarm(each)
    return (time.process_time() - start) / len(payloads)


def is_within_limits(host: Host, write: Callable[[Pairs], str]) -> bool:
    draw = random.Random(1)
    rounds = []
    for _ in range(ROUNDS):
        small = [payload(draw, write, SIZE) for _ in range(PAYLOADS)]
        large = [payload(draw, write, 10 * SIZE) for _ in range(PAYLOADS // 5)]
        rounds.append((seconds_each(host, small), seconds_each(host, large)))
    once, tenfold = map(min, zip(*rounds, strict=True))
    print(f"{write.__name__:16}{once * 1e3:6.1f} ms{tenfold / once:10.1f} times")
    return once <= LIMIT_SECONDS and tenfold / once <= GROWTH_LIMIT


if __name__ == "__main__":
    print(f"{'limits':16}{LIMIT_SECONDS * 1e3:6.1f} ms{GROWTH_LIMIT:10.1f} times")
    HOST = Host()
    RESULTS = [is_within_limits(HOST, each) for each in (as_json, as_xml, as_mail, as_html, without_labels)]
    sys.exit(not all(RESULTS))
