"""Hand espeak-ng a data folder that it can open. Piper's own copy of espeak-ng needs the same care."""

from __future__ import annotations

import atexit
import os
from functools import cache
from pathlib import Path

from hostspecs import Message, VoiceError

# espeak-ng cuts the folder's path at 160 bytes (N_PATH_HOME), and its files' paths soon after.
_MAX_PATH_BYTES = 130
_NEEDED = ("phontab", "phonindex", "phondata", "intonations")


@cache
def usable_folder(folder: Path) -> Path:
    """The folder, or a short way to it. Checked here, because espeak-ng may end the process instead."""
    for name in _NEEDED:
        if not (folder / name).is_file():
            raise VoiceError(Message("espeak-ng lacks its file {file}", file=str(folder / name)))
    if _fits(folder):
        return folder

    import shutil
    import tempfile

    short = Path(tempfile.mkdtemp(prefix="opta-"), "espeak-ng-data")
    atexit.register(_remove, short.parent, os.getpid())
    if not _fits(short):
        raise VoiceError(Message("espeak-ng cannot open a path as long as {file}", file=str(folder)))
    try:
        short.symlink_to(folder, target_is_directory=True)
    except OSError:
        # Windows grants links to few users.
        shutil.copytree(folder, short)
    return short


def _fits(folder: Path) -> bool:
    return len(os.fsencode(folder)) <= _MAX_PATH_BYTES


def _remove(folder: Path, owner: int) -> None:
    import shutil

    # A forked worker inherits this handler, and its parent still needs the folder.
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)
