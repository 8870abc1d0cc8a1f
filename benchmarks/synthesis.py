"""What an announcement costs on top of espeak-ng, and how the time grows with the text.

    pip install ".[espeak]"
    python benchmarks/synthesis.py

Times are the process's CPU time, the best of interleaved rounds. Exits 1 if a goal is missed.
"""

import sys
import tempfile
import time
import wave
from collections.abc import Callable
from pathlib import Path

from opta_plugins import Host
from speech.voices import espeak
from speech.voices.espeak_library import engine
from speech.voices.phrasing import Deadline

ROUNDS = 30
ALARM = {
    "keyword": "B3 Zimmerbrand",
    "location": "Hauptstr. 12, 2. OG, Neu-Ulm",
    "units": ["BYFW NU PFUHLHLF20 401", "Florian Neu-Ulm 30/1", "Florian Ulm 1/44-2"],
}
STREETS = ["Ahorn", "Birken", "Buchen", "Eichen", "Erlen", "Eschen", "Fichten", "Linden", "Tannen", "Ulmen"]


def best(*jobs: Callable[[], object]) -> list[float]:
    times = [[] for _ in jobs]
    for _ in range(ROUNDS):
        for job, taken in zip(jobs, times, strict=True):
            start = time.process_time()
            job()
            taken.append(time.process_time() - start)
    return [min(taken) * 1000 for taken in times]


def bare(text: str, path: Path) -> None:
    """One call of the library with the same voice, and the standard library's WAV writer."""
    deadline = Deadline(60)
    with engine(deadline) as library:
        library.choose(espeak.VARIANT, espeak.WORDS_PER_MINUTE, espeak.PITCH)
        audio = library.say(text, deadline)
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, audio.rate, 0, "NONE", ""))
        file.writeframes(audio.samples)


def report(label: str, ours: float, peer: float, goal: float) -> bool:
    print(f"{label}: {ours:.1f} ms against {peer:.1f} ms, {ours / peer:.2f} times (goal: at most {goal})")
    return ours / peer <= goal


def main(path: Path) -> int:
    host = Host()
    words = host.announce(ALARM).paused_text
    print(words)
    ours, peer = best(lambda: host.speak(host.announce(ALARM)).save(path), lambda: bare(words, path))
    quick = report("announcement to WAV, against the bare engine", ours, peer, 1.3)

    # No two phrases are alike, because one that repeats is synthesised only once.
    texts = [f"VU mit 2 Pkw im {street}weg 14, 1 Person am {street}hof eingeklemmt." for street in STREETS]
    whole, *parts = best(
        *[lambda text=text: host.speak(host.read(text)).save(path) for text in [" ".join(texts), *texts]]
    )
    linear = report("ten texts as one, against their mean", whole, sum(parts) / len(parts), 11)
    return 0 if quick and linear else 1


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(main(Path(folder, "alarm.wav")))
