"""Hand an engine a data folder that its C code can open."""

from __future__ import annotations

import atexit
import os
import shutil
import sys
import tempfile
from functools import cache
from pathlib import Path

from hostspecs import Message, VoiceError

# espeak-ng cuts the folder's path at 160 bytes (N_PATH_HOME), and Pico has room for little more.
_MAX_PATH_BYTES = 130
_ESPEAK_FILES = ("phontab", "phonindex", "phondata", "intonations")


def espeak_folder(folder: Path) -> Path:
    """The data folder of espeak-ng, checked first: the library may end the process over a bad one."""
    for name in _ESPEAK_FILES:
        if not (folder / name).is_file():
            raise VoiceError(Message("espeak-ng lacks its file {file}", file=str(folder / name)))
    return usable_folder(folder)


@cache
def usable_folder(folder: Path) -> Path:
    """The folder, or a stand-in for it that lasts as long as the process."""
    if _fits(folder):
        return folder
    # On Windows the temporary folder has the user's name in its path, as the install often has.
    for parent in filter(None, (tempfile.gettempdir(), os.environ.get("PROGRAMDATA"))):
        if _fits(Path(parent, "opta-12345678", folder.name)):
            return _stand_in(folder, parent)
    raise VoiceError(Message("its path is too long, or on Windows not ASCII: {file}", file=str(folder)))


def _fits(folder: Path) -> bool:
    # Piper and Pico pass the path as UTF-8, and Windows reads it in its code page.
    return len(os.fsencode(folder)) <= _MAX_PATH_BYTES and (sys.platform != "win32" or str(folder).isascii())


def _stand_in(folder: Path, parent: str) -> Path:
    short = Path(tempfile.mkdtemp(prefix="opta-", dir=parent), folder.name)
    atexit.register(_remove, short.parent, os.getpid())
    try:
        short.symlink_to(folder, target_is_directory=True)
    except OSError:
        # Windows grants links to few users.
        shutil.copytree(folder, short)
    return short


def _remove(folder: Path, owner: int) -> None:
    # A forked worker inherits this handler, and its parent still needs the folder.
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)
