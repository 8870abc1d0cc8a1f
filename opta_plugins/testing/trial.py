"""Put a plugin through every hook, for the Länder that it covers and for the others."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from typing import get_args

from hostspecs import CallName, Description, Opta, OptaError, Options
from hostspecs.address import LAENDER
from hostspecs.alarms import Payload
from hostspecs.options import Charset

from ..host import Host
from .probe import Probe
from .samples import ADAPTING, NAMES, OPTIONS, PAYLOADS, PLACE, sample_addresses, sample_descriptions, varied

_WIDEST = 80
_WIDTHS = (_WIDEST, 40, 32, *range(24, 0, -1))
# A plugin that has one of these must answer it for some sample, or the trial has shown nothing.
_MUST_ANSWER = frozenset({"place", "call_name", "display", "speech", "read_alarm"})


class Trial:
    """One run over all samples. The probe collects what is wrong."""

    def __init__(self, probe: Probe, laender: Sequence[str]) -> None:
        self._probe = probe
        self._laender = laender
        self._host = Host([probe.plugin], discover=False)
        self._plain_host = Host(discover=False)

    def read_alarms(self, payloads: Sequence[Payload]) -> None:
        """Try each payload whole and damaged, and then payloads that are not meant for the plugin."""
        halves = [
            each[: len(each) // 2] if isinstance(each, str) else dict.fromkeys(each) for each in payloads
        ]
        for payload in (*payloads, *halves, *PAYLOADS):
            self._probe.ask("read_alarm", (payload,), f"the payload {payload!r:.100}")

    def run(self, samples: Sequence[str], descriptions: Sequence[Description]) -> None:
        probe = self._probe
        known = [self._plain_host.resolve(sample) for sample in samples]
        addresses = [unit.opta for unit in known if unit.opta]
        addresses += [odd for opta in addresses for odd in varied(opta)]
        # The same blocks in another Land are another unit, which the plugin must not mistake for this one.
        moved = [Opta(land + unit.opta[2:]) for unit in known if unit.opta for land in LAENDER]
        for opta in dict.fromkeys([*addresses, *moved, *sample_addresses()]):
            self._address(opta)
        for text, land in product([unit.input for unit in known if not unit.opta], [None, *self._laender]):
            self._written(text, land)
        for text, land in product(NAMES, [None, *LAENDER]):
            self._written(text, land)
        for description in descriptions:
            self._known_description(description)
        for land in LAENDER:
            for description in (
                *(replace(each, land=land) for each in descriptions),
                *sample_descriptions(land),
            ):
                self._description(description)
        probe.ask("lexicon", (), "its entries")
        probe.ask("voices", (), "its voices")
        probe.repeat_in_another_thread()

        silent = probe.hooks - probe.answered
        for name in sorted(silent if not probe.answered else silent & _MUST_ANSWER):
            fix = "Pass addresses or names that it answers as samples, units as descriptions, or payloads"
            probe.fail(f"opta_{name}", "answered no sample, so nothing was checked", fix)

    def _address(self, opta: Opta) -> None:
        probe, case, foreign = self._probe, repr(opta), opta.land not in self._laender
        place = probe.ask("place", (opta,), case, foreign)
        probe.ask("check", (opta,), case, foreign)
        for options in OPTIONS:
            name = probe.ask("call_name", (opta, None, options), case, foreign)
        again = probe.ask("call_name", (opta, None, options), case, foreign)
        for hook, first, second in (
            ("opta_call_name", name, again),
            ("opta_place", place, probe.ask("place", (opta,), case, foreign)),
        ):
            if first != second:
                fix = "Give the same answer to the same question: the host caches it"
                probe.fail(hook, f"answered {first!r:.60} and then {second!r:.60} for {case}", fix)
        placed = probe.ask("call_name", (opta, PLACE, Options()), f"{case} with a place", foreign)
        if isinstance(placed, CallName) and opta.local and placed.place and PLACE not in placed.text:
            fix = "Use the argument place where it is not None: the user's directory outranks your table"
            probe.fail("opta_call_name", f"answered {placed.text!r} for {case} in {PLACE}", fix)
        if probe.hooks & {"adapt", "speech", "display"}:
            name = (self._plain_host if foreign else self._host).resolve(opta).name
            self._renderings(name, opta, opta.land, case, foreign)

    def _written(self, text: str, land: str | None) -> None:
        case = f"the written name {text!r} (land={land!r}, opta=None)"
        foreign = land is not None and land not in self._laender
        name = self._plain_host.resolve(text).name
        for options in OPTIONS:
            self._probe.ask("read_name", (name, land, replace(options, land=land)), case, foreign)
        self._renderings(name, None, land, case, foreign)

    def _renderings(
        self, name: CallName, opta: Opta | None, land: str | None, case: str, foreign: bool
    ) -> None:
        probe = self._probe
        for options in ADAPTING[:: 4 if foreign else 1]:
            probe.ask("adapt", (name, opta, land, options), f"{case} with {_short_repr(options)}", foreign)
        for options in OPTIONS:
            probe.ask("speech", (name, opta, land, options), case, foreign)
        if "display" in probe.hooks:
            for lines, charset in product((1, 2), get_args(Charset)):
                self._labels((name, opta, land), lines, charset, case, foreign)

    def _labels(
        self,
        unit: tuple[CallName, Opta | None, str | None],
        lines: int,
        charset: Charset,
        case: str,
        foreign: bool,
    ) -> None:
        whole = ""
        for width in _WIDTHS[::8] if foreign else _WIDTHS:
            space = f"{case} with width={width}, lines={lines}, charset={charset!r}"
            label = self._probe.ask("display", (*unit, width, lines, charset), space, foreign)
            if label is None:
                continue
            whole = whole or label
            if whole.startswith(label) and whole[len(label) - 1 :][:2].isdigit() and label != whole:
                fix = (
                    "Never cut a number, which names another unit. Return None and the host shortens the name"
                )
                self._probe.fail("opta_display", f"cut {whole!r} to {label!r} for {space}", fix)

    def _known_description(self, description: Description) -> None:
        try:
            self._host.build(**vars(description))
        except OptaError as error:
            fix = "Build an address that passes opta_check, or take the unit out of descriptions"
            self._probe.fail("opta_build", f"the host refused {_short_repr(description)}: {error}", fix)

    def _description(self, description: Description) -> None:
        case = _short_repr(description)
        built = self._probe.ask("build", (description,), case, description.land not in self._laender)
        if built is None:
            return
        opta = Opta(built)
        unit = self._host.resolve(opta)
        for block in ("land", "organisation", "ordinal", "suffix"):
            wanted, found = getattr(description, block), getattr(unit, block)
            if wanted and (found or "").lstrip("0") != wanted.lstrip("0"):
                fix = "Put each block into its cells, as Opta.from_blocks does, or raise BuildError"
                what = f"built {opta!r}, whose {block} reads back as {found!r}, for {case}"
                self._probe.fail("opta_build", what, fix)


def _short_repr(value: Options | Description) -> str:
    """Like repr, without the fields that are at their default."""
    kind = type(value)
    fields = [f"{key}={field!r}" for key, field in vars(value).items() if field != getattr(kind, key, None)]
    return f"{kind.__name__}({', '.join(fields)})"
