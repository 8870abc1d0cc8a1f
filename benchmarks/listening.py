"""How many call names a listener gets right: espeak-ng fed the raw text, against our audio.

The listener is openai/whisper-small, told the language and nothing else. A name counts when
exactly its numbers are heard, in order, with no word between them.

    pip install ".[espeak]" torch transformers scipy
    python benchmarks/listening.py             # the scored names
    python benchmarks/listening.py --tuning    # other names, for trying settings
"""

import argparse
import random
import re
from collections.abc import Callable, Sequence

from num2words import num2words

from hostspecs import Audio
from speech.voices import espeak
from speech.voices.chain import record
from speech.voices.espeak_library import engine
from speech.voices.phrasing import Deadline

KEYWORDS = ["Florian", "Florian", "Florian", "Rotkreuz", "Kater", "Akkon", "Pelikan", "Sama"]
TUNING_PLACES = [
    "Augsburg",
    "Bretten",
    "Celle",
    "Dachau",
    "Erding",
    "Goslar",
    "Halle",
    "Kempten",
    "Lindau",
    "Stade",
]
SCORED_PLACES = [
    "Aalen",
    "Bamberg",
    "Coburg",
    "Dessau",
    "Emden",
    "Freising",
    "Hameln",
    "Passau",
    "Stendal",
    "Ulm",
]
COUNT = 60

NUMBERS = {num2words(number, lang="de").casefold(): number for number in range(1000)} | {"zwo": 2}


def made_up_names(places: Sequence[str], seed: int, avoid: Sequence[str] = ()) -> list[str]:
    """Names in the shapes of BY (40-1, 12-40-1), BW (1/44-2) and NI (12-48-15)."""
    draw = random.Random(seed)
    taken = {tuple(numbers_in(name)) for name in avoid}
    names = []
    while len(names) < COUNT:
        site, kind, ordinal = draw.randint(1, 9), draw.randint(10, 99), draw.randint(1, 4)
        shapes = [
            f"{kind}-{ordinal}",
            f"{draw.randint(1, 30)}-{kind}-{ordinal}",
            f"{site}/{kind}-{ordinal}",
            f"{draw.randint(10, 49)}-{kind}-{draw.randint(10, 29)}",
        ]
        numbers = shapes[len(names) % len(shapes)]
        if tuple(numbers_in(numbers)) not in taken:
            taken.add(tuple(numbers_in(numbers)))
            names.append(f"{draw.choice(KEYWORDS)} {draw.choice(places)} {numbers}")
    return names


def numbers_in(text: str) -> list[int | None]:
    """The numbers, in digits or words, from the first to the last. A word between them gives None."""
    tokens = re.findall(r"[0-9]+|[^\W\d_]+", text.casefold())
    values = [NUMBERS.get(token) if token.isalpha() else int(token) for token in tokens]
    found = [at for at, value in enumerate(values) if value is not None]
    return values[found[0] : found[-1] + 1] if found else []


def names_for(tuning: bool) -> list[str]:
    names = made_up_names(TUNING_PLACES, seed=1)
    return names if tuning else made_up_names(SCORED_PLACES, seed=2, avoid=names)


def listener() -> Callable[[Audio], str]:
    """A function from audio to Whisper's transcript."""
    import numpy
    import torch
    from scipy.signal import resample_poly
    from transformers import WhisperForConditionalGeneration, WhisperProcessor, logging

    logging.set_verbosity_error()
    processor = WhisperProcessor.from_pretrained("openai/whisper-small")
    model = WhisperForConditionalGeneration.from_pretrained("openai/whisper-small", dtype=torch.float32)

    def hear(audio: Audio) -> str:
        samples = resample_poly(numpy.frombuffer(audio.samples, "<i2") / 32768, 16_000, audio.rate)
        features = processor(samples, sampling_rate=16_000, return_tensors="pt").input_features
        tokens = model.generate(features, language="de", task="transcribe", max_new_tokens=48)
        return processor.batch_decode(tokens, skip_special_tokens=True)[0].strip()

    return hear


def main() -> None:
    from opta_plugins import resolve

    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--tuning", action="store_true")
    parser.add_argument("--variant", default=espeak.VARIANT)
    parser.add_argument("--words-per-minute", type=int, default=espeak.WORDS_PER_MINUTE)
    parser.add_argument("--pitch", type=int, default=espeak.PITCH)
    args = parser.parse_args()
    voice = espeak.EspeakVoice(variant=args.variant, words_per_minute=args.words_per_minute, pitch=args.pitch)

    def raw(name: str) -> Audio:
        deadline = Deadline(60)
        with engine(deadline) as library:
            library.choose(args.variant, args.words_per_minute, args.pitch)
            return library.say(name, deadline)

    def ours(name: str) -> Audio:
        return record(resolve(name).utterance, [voice], timeout=60).audio

    hear, names = listener(), names_for(args.tuning)
    for label, speak in (("our audio", ours), ("raw text", raw)):
        right = 0
        for name in names:
            heard = hear(speak(name))
            counts = numbers_in(heard) == numbers_in(name)
            right += counts
            print(f"  {'right' if counts else 'WRONG'}  {name:30} {heard}", flush=True)
        print(f"{label}: {right} of {len(names)} ({right / len(names):.0%})", flush=True)


if __name__ == "__main__":
    main()
