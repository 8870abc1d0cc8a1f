"""A Piper model on this machine."""

from __future__ import annotations

import atexit
import json
import os
import threading
from pathlib import Path
from typing import TYPE_CHECKING

from hostspecs import Audio, FileError, Message, OptaError, Utterance
from hostspecs.files import FilePath, read_text

from ..audio import join, trim
from .phrasing import Deadline, require, with_pauses
from .piper_store import NAME, model_file

if TYPE_CHECKING:
    import piper

_EXIT_SECONDS = 5.0


class PiperVoice:
    """A Piper model: an ``.onnx`` file with its ``.onnx.json`` beside it. It needs the extra ``piper``.

    >>> PiperVoice("voices/de_DE-thorsten-medium.onnx").name
    'Piper de_DE-thorsten-medium'

    The name of a voice that ``opta voices get`` has fetched does in place of the path.
    The model loads when it first speaks, and stays loaded.
    """

    def __init__(self, model_path: FilePath) -> None:
        path = Path(model_path)
        is_name = NAME.fullmatch(os.fspath(model_path)) and not path.is_file()
        self._path = model_file(path.name) if is_name else path.absolute()
        self._lock = threading.Lock()
        self._model: piper.PiperVoice | None = None
        self.name = f"Piper {self._path.stem}"

    @property
    def language(self) -> str | None:
        """What the model's settings name, such as "de" or "en-us". None if they cannot be read."""
        try:
            return str(json.loads(read_text(f"{self._path}.json"))["espeak"]["voice"])
        except (OptaError, ValueError, LookupError, TypeError):
            return None

    def speak(self, utterance: Utterance, timeout: float) -> Audio:
        """Say the utterance with its pauses."""
        deadline = Deadline(timeout)
        return with_pauses(utterance, lambda text, rate: self._say(text, rate, deadline))

    def _say(self, text: str, rate: float, deadline: Deadline) -> Audio:
        with deadline.holding(self._lock):
            model = self._model = self._model or self._load()
            from piper import SynthesisConfig

            deadline.remaining()
            sentences = model.synthesize(text, SynthesisConfig(length_scale=model.config.length_scale / rate))
            chunks = [Audio(chunk.audio_int16_bytes, chunk.sample_rate) for chunk in sentences]
        return trim(join(chunks, model.config.sample_rate))

    def _load(self) -> piper.PiperVoice:
        for file in (self._path, Path(f"{self._path}.json")):
            if not file.is_file():
                raise FileError(self._missing(file))
        # onnxruntime aborts the process if Python shuts down under it, so the exit waits for this phrase.
        atexit.unregister(self._lock.acquire)
        atexit.register(self._lock.acquire, timeout=_EXIT_SECONDS)
        # Else onnxruntime reports to Microsoft from a station's network (its Privacy.md).
        os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
        require("piper", "piper")
        import piper
        from piper.phonemize_espeak import ESPEAK_DATA_DIR

        from .data_folder import espeak_folder

        return piper.PiperVoice.load(self._path, espeak_data_dir=espeak_folder(ESPEAK_DATA_DIR))

    def _missing(self, file: Path) -> Message:
        name = self._path.stem
        if self._path == model_file(name):
            return Message(
                "it is not in {folder}: run opta voices get {name}", folder=str(file.parent), name=name
            )
        return Message("the file {file} is missing", file=os.fspath(file))
