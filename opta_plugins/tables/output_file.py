"""Write a file whole or not at all, and never over the file that it was made from."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from hostspecs import FileError, Message
from hostspecs.files import FilePath, cannot_write


def require_other_file(target: FilePath, source: FilePath) -> None:
    """Raise if both are one file, by whatever name or link."""
    try:
        same = Path(target).samefile(source)
    except (OSError, ValueError):
        return
    if same:
        message = Message(
            "{file} is an input, and is not overwritten. Choose another name", file=os.fspath(target)
        )
        raise FileError(message)


@contextmanager
def replacing(target: FilePath) -> Iterator[BinaryIO]:
    """Give a new file, which takes the target's place once the block has ended without an error."""
    file = os.fspath(target)
    draft = None
    try:
        path = Path(os.path.realpath(file))
        if path.exists() and not (path.is_file() and os.access(path, os.W_OK)):
            raise FileError(Message("{file} is not a file that can be replaced", file=file))
        draft = path.with_name(f".opta-{os.urandom(6).hex()}.tmp")
        with draft.open("xb") as stream:
            if path.exists():
                shutil.copymode(path, draft)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(path)
    except OSError as cause:
        raise FileError(cannot_write(file, cause)) from cause
    finally:
        if draft:
            with suppress(OSError):
                draft.unlink()
