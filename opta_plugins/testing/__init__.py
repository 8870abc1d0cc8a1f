"""Check a plugin against the contract, in your own tests. Importing this needs no pytest.

>>> from opta_plugins import hookimpl
>>> class Places:
...     @hookimpl
...     def opta_place(self, opta):
...         return "Musterdorf" if opta.land == "ST" and opta.local == "12345" else None
>>> check_plugin(Places, laender="ST", samples=["STFW BK 12345HLF20   1"])
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from hostspecs import Description
from hostspecs.alarms import Payload

from .probe import Probe
from .samples import laender_of, sample_addresses
from .trial import Trial

__all__ = ["check_plugin", "sample_addresses"]


def check_plugin(
    plugin: object,
    *,
    laender: str | Iterable[str] | None,
    samples: str | Iterable[str] = (),
    descriptions: Iterable[Description] = (),
    payloads: Iterable[Payload] = (),
) -> None:
    """Raise `AssertionError`, with each hook, input and fix, if the plugin breaks the contract.

    ``plugin`` is a module, a class, an instance, or the name of an installed plugin's entry point.
    ``laender`` are the values of block 1 that it answers for, or None for all. ``samples`` are addresses
    and written names that it knows, ``descriptions`` units that it can build, and ``payloads`` alarms that
    it can read. The plugin is tried on these, and on built-in samples.
    """
    __tracebackhide__ = True
    covered = laender_of(laender)
    probe = Probe(plugin)
    if probe.hooks:
        trial = Trial(probe, covered)
        trial.read_alarms([payloads] if isinstance(payloads, str | Mapping) else list(payloads))
        trial.run([samples] if isinstance(samples, str) else list(samples), list(descriptions))
    if report := probe.report():
        raise AssertionError(report)
