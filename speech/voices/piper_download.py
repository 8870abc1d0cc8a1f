"""Fetch a Piper voice from rhasspy/piper-voices on Hugging Face. No voice imports this module."""

from __future__ import annotations

import hashlib
import json
import os
import urllib.request
from collections.abc import Callable, Collection, Iterator
from difflib import get_close_matches
from functools import partial
from http.client import HTTPException
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from urllib.parse import quote

from hostspecs import FileError, Message, OptionError
from hostspecs.files import cannot_write, require_size

from .piper_store import NAME, model_file

REPOSITORY = "rhasspy/piper-voices"
MAX_LIST_BYTES = 10_000_000
MAX_FILE_BYTES = 1_000_000_000
STALL_SECONDS = 60.0
_CHUNK_BYTES = 256 * 1024


class _File(NamedTuple):
    """What the repository's voices.json says of a file. MD5 is the only checksum that it gives."""

    path: str
    size: int
    md5: str


def fetch_voice(name: str, progress: Callable[[int, int], None]) -> Path:
    """Fetch what is missing or damaged of a voice, and return its model's path.

    ``progress`` gets the bytes that have come and their total. No file is put in place until all are whole.
    """
    files = _files_of(name)
    model = model_file(name)
    try:
        needed = {target: file for target, file in files.items() if not _is_whole(target, file)}
        total, done = sum(file.size for file in needed.values()), 0
        model.parent.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(prefix=".part-", dir=model.parent) as drafts:
            for target, file in needed.items():
                with Path(drafts, target.name).open("wb") as stream:
                    for chunk in _download(file.path, file.size):
                        done += stream.write(chunk)
                        progress(done, total)
                    # A station's computer is often switched off at the plug.
                    stream.flush()
                    os.fsync(stream.fileno())
                if not _is_whole(Path(drafts, target.name), file):
                    raise FileError(Message("{file} came with a wrong checksum. Try again", file=target.name))
            for target in needed:
                Path(drafts, target.name).replace(target)
    except OSError as cause:
        raise FileError(cannot_write(str(model), cause)) from cause
    return model


def _files_of(name: str) -> dict[Path, _File]:
    """The settings and then the model, by their places here. A voice counts as there once its model is."""
    data = b"".join(_download("voices.json", MAX_LIST_BYTES))
    try:
        voices = {key: voice["files"] for key, voice in json.loads(data).items() if NAME.fullmatch(key)}
        if name in voices:
            by_name = {
                path.rpartition("/")[2]: _File(
                    path, min(file["size_bytes"], MAX_FILE_BYTES), file["md5_digest"]
                )
                for path, file in voices[name].items()
            }
            model = model_file(name)
            return {target: by_name[target.name] for target in (Path(f"{model}.json"), model)}
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as cause:
        raise FileError(Message("{url} is not a list of Piper voices", url=_url("voices.json"))) from cause
    raise _unknown(name, voices)


def _unknown(name: str, names: Collection[str]) -> OptionError:
    german = sorted(each for each in names if each.startswith("de_"))
    similar = get_close_matches(name, list(names), n=1, cutoff=0.9)
    offered = ", ".join(similar or german)
    return OptionError(Message("There is no Piper voice {name!r}. Try: {voices}", name=name, voices=offered))


def _url(path: str) -> str:
    # Hugging Face's own clients take a mirror from this variable.
    hub = os.environ.get("HF_ENDPOINT") or "https://huggingface.co"
    return f"{hub.rstrip('/')}/{REPOSITORY}/resolve/main/{quote(path)}"


def _download(path: str, limit: int) -> Iterator[bytes]:
    url, size = _url(path), 0
    try:
        with urllib.request.urlopen(url, timeout=STALL_SECONDS) as response:
            while size <= limit and (chunk := response.read(_CHUNK_BYTES)):
                size += len(chunk)
                yield chunk
    except (OSError, ValueError, HTTPException) as cause:
        raise FileError(Message("Cannot fetch {url}: {reason}", url=url, reason=str(cause))) from cause
    require_size(url, size, limit)


def _is_whole(path: Path, file: _File) -> bool:
    if not path.is_file():
        return False
    checksum = hashlib.md5(usedforsecurity=False)
    with path.open("rb") as stream:
        for chunk in iter(partial(stream.read, _CHUNK_BYTES), b""):
            checksum.update(chunk)
    return checksum.hexdigest() == file.md5
