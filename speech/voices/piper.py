"""A Piper model on this machine."""

from __future__ import annotations

import atexit
import os
import threading
from pathlib import Path
from typing import TYPE_CHECKING

from hostspecs import Audio, FileError, Message, Utterance
from hostspecs.files import FilePath

from ..audio import join, trim
from .espeak_data import usable_folder
from .phrasing import Deadline, require, with_pauses

if TYPE_CHECKING:
    import piper

_EXIT_SECONDS = 5.0


class PiperVoice:
    """A Piper model: an ``.onnx`` file with its ``.onnx.json`` beside it. It needs the extra ``piper``.

    >>> PiperVoice("voices/de_DE-thorsten-medium.onnx").name
    'Piper de_DE-thorsten-medium'

    The model loads when it first speaks, and stays loaded.
    """

    def __init__(self, model_path: FilePath) -> None:
        self._path = Path(model_path).absolute()
        self._lock = threading.Lock()
        self._model: piper.PiperVoice | None = None
        self.name = f"Piper {self._path.stem}"

    def speak(self, utterance: Utterance, timeout: float) -> Audio:
        """Say the utterance with its pauses."""
        deadline = Deadline(timeout)
        return with_pauses(utterance, lambda text: self._say(text, deadline))

    def _say(self, text: str, deadline: Deadline) -> Audio:
        with deadline.holding(self._lock):
            model = self._model = self._model or self._load()
            deadline.remaining()
            chunks = [Audio(chunk.audio_int16_bytes, chunk.sample_rate) for chunk in model.synthesize(text)]
        return trim(join(chunks, model.config.sample_rate))

    def _load(self) -> piper.PiperVoice:
        for file in (self._path, Path(f"{self._path}.json")):
            if not file.is_file():
                raise FileError(Message("the file {file} is missing", file=os.fspath(file)))
        # onnxruntime aborts the process if Python shuts down under it, so the exit waits for this phrase.
        atexit.unregister(self._lock.acquire)
        atexit.register(self._lock.acquire, timeout=_EXIT_SECONDS)
        # Else onnxruntime reports to Microsoft from a station's network (its Privacy.md).
        os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
        require("piper", "piper")
        import piper
        from piper.phonemize_espeak import ESPEAK_DATA_DIR

        return piper.PiperVoice.load(self._path, espeak_data_dir=usable_folder(ESPEAK_DATA_DIR))
