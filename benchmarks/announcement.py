"""How long an ordinary alarm takes to hear with each embedded voice, and when its address starts.

    pip install ".[espeak,pico]"
    python benchmarks/announcement.py

The figures are seconds of sound without the gong, so they do not depend on the machine.
Exits 1 if the default voice, Pico, misses the goal.
"""

import sys
from itertools import takewhile

from opta_plugins import Alarm, EspeakVoice, Host, PicoVoice, Utterance, Voice

GOAL_SECONDS = 25
ALARM = Alarm(
    keyword="B3 Zimmerbrand",
    location="Hauptstr. 12, Neu-Ulm",
    units=["Florian Pfuhl 40/1", "Florian Neu-Ulm 30/1"],
    remarks="1 Person im Keller vermisst",
    time="14:05",
    siren=True,
)


def seconds(host: Host, words: Utterance, voice: Voice) -> float:
    samples, rate = host.speak(words, voices=[voice], timeout=60).audio
    return len(samples) / 2 / rate


def main() -> int:
    host = Host(discover=False, blocked=["pico", "espeak"])
    words = host.announce(ALARM)
    opening = Utterance(tuple(takewhile(lambda phrase: "Hauptstraße" not in phrase.words, words.phrases)))
    print(words.paused_text)
    lengths = []
    for voice in (PicoVoice(), EspeakVoice()):
        lengths.append(seconds(host, words, voice))
        before = seconds(host, opening, voice)
        print(f"{voice.name}: {lengths[-1]:.1f} s, of which {before:.1f} s come before the address")
    print(f"goal for pico: at most {GOAL_SECONDS} s")
    return 0 if lengths[0] <= GOAL_SECONDS else 1


if __name__ == "__main__":
    sys.exit(main())
