"""The time to the first sound, and the gaps between gong and words."""

import json
import statistics
import sys
import time
from itertools import pairwise
from pathlib import Path

from .process import alarm, station, wait_for

VOICE_SECONDS = 2
ROUNDS = 5
# As long as the pause that follows the gong within one WAV file.
GAP_LIMIT = 0.2
PIPER = "en/en_US/ljspeech/medium/en_US-ljspeech-medium.onnx"

# It notes when its first sound arrived and when it ended. In between, it takes as long as a loudspeaker.
TIMED_PLAYER = """
import sys, time
head = sys.stdin.buffer.read(46)
start = time.time()
seconds = len(sys.stdin.buffer.read()) / int.from_bytes(head[28:32], "little")
time.sleep(seconds * float(sys.argv[1]))
print(start, time.time(), file=open("times", "a"))
"""


def timed(folder: Path, settings: str, rounds: int, *voice_seconds: str) -> dict[str, list[float]]:
    """For each alarm: the seconds to the first sound, the answer and an empty route's, and the gaps."""
    player = [sys.executable, "-S", "-c", TIMED_PLAYER, "0" if voice_seconds else "1"]
    found: dict[str, list[float]] = {"first": [], "answer": [], "empty": [], "after gong": [], "later": [0]}
    with station(folder, f"output.command = {json.dumps(player)}\n{settings}", *voice_seconds) as running:
        for number in range(1, rounds + 1):
            (folder / "times").write_text("")
            start = time.time()
            running.ask("/empty", "{}")
            sent = time.time()
            running.ask("/v1/alarms", json.dumps(alarm(number)))
            found["answer"].append(time.time() - sent)
            wait_for(running.is_idle, 0.5)
            runs = [list(map(float, line.split())) for line in (folder / "times").read_text().splitlines()]
            after_gong, *later = [after[0] - before[1] for before, after in pairwise(runs)]
            found["empty"].append(sent - start)
            found["first"].append(runs[0][0] - sent)
            found["after gong"].append(after_gong)
            found["later"] += later
        if running.health()["status"] != "ok":
            sys.exit(f"A part has failed: {running.health()}")
    return found


def first_sound(folder: Path) -> bool:
    passed = True
    for name, journal in (("with the journal", "true"), ("without", "false")):
        found = timed(folder, f"alarms.journal = {journal}", ROUNDS, str(VOICE_SECONDS))
        first, answer, empty = (statistics.median(found[key]) * 1e3 for key in ("first", "answer", "empty"))
        share = max(found["first"]) / VOICE_SECONDS
        print(f"{name}: first sound {first:.0f} ms, answer {answer:.0f} ms, empty route {empty:.1f} ms")
        print(f"  medians; at worst {share:.3f} of the {VOICE_SECONDS} s that the voice takes, limit 0.25")
        passed &= share <= 0.25
    return passed


def gaps(folder: Path) -> bool:
    from huggingface_hub import hf_hub_download

    hf_hub_download("rhasspy/piper-voices", f"{PIPER}.json")
    model = hf_hub_download("rhasspy/piper-voices", PIPER)
    passed = True
    for name, settings in (("Pico", ""), ("Piper", f"voice.piper = '{model}'")):
        found = timed(folder, f"alarms.journal = false\n{settings}", 1)
        sound, gap, later = (max(found[key]) * 1e3 for key in ("first", "after gong", "later"))
        print(f"{name}: first sound {sound:.0f} ms, gap after the gong {gap:.0f} ms, later {later:.0f} ms")
        passed &= max(gap, later) <= GAP_LIMIT * 1e3
    print(f"a gap includes the player's own start, limit {GAP_LIMIT * 1e3:.0f} ms")
    return passed
