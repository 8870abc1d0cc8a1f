"""The plugins that ship with the library. The federal one answers what no Land does, so it is last."""

from collections.abc import Iterator

from hostspecs import Voice, hookimpl

from ..laender import bund, bw, by, ni, st
from ..schemes.bundled import SCHEMES
from .registry import Offer, offer


class Espeak:
    """Offers the embedded voice."""

    @hookimpl
    def opta_voices(self) -> list[Voice]:
        from speech.voices.espeak import EspeakVoice

        return [EspeakVoice()]


def built_in() -> Iterator[Offer]:
    """Offer our own plugins, in their order."""
    plugins = {"by": by, "bw": bw, "ni": ni, "st": st, **SCHEMES, "bund": bund, "espeak": Espeak}
    for name, plugin in plugins.items():
        yield offer(plugin, "built-in", name)
