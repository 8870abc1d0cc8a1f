"""The schemas of the answers, for /openapi.json. The tests hold real answers against them."""

from typing import Literal

from pydantic import BaseModel, ConfigDict

from hostspecs.alarms import Reason
from hostspecs.messages import Severity
from hostspecs.names import Certainty, TypeCertainty

from ..lookup.unit import Kind
from ..tables.choices import Option


class Answer(BaseModel):
    model_config = ConfigDict(use_attribute_docstrings=True)


class Finding(Answer):
    """Something to know about a result."""

    code: str
    severity: Severity
    message: str


class Error(Answer):
    code: str
    """Stable, and the same in every language."""
    message: str
    position: int | None
    """The character at which a name went wrong, from 1."""
    parameter: Option | None = None
    """The query parameter with which a refused file can be read."""
    choices: list[str] = []
    """The likely values of that parameter."""


class ErrorAnswer(Answer):
    """The whole request was refused."""

    error: Error


class RefusedName(Answer):
    """One name was refused. The others of its request are answered."""

    input: str
    error: Error


class Unit(Answer):
    """A unit with its name. The blocks come without padding, and are null if no address is known."""

    input: str
    opta: str | None
    """24 characters, or null for a written name with no known address."""
    kind: Kind
    land: str | None
    organisation: str | None
    region: str | None
    local: str | None
    function: str | None
    ordinal: str | None
    suffix: str | None
    issi: str | None
    district: str | None
    place: str | None
    unit_type: str | None
    type_certainty: TypeCertainty | None
    """How sure the type is, or null without one. `certainty` is about the name."""
    call_name: str
    spoken: str
    certainty: Certainty
    candidates: list[str]
    """The readings of what is unresolved."""
    plugin: str
    key: str
    """Equal for an address and every spelling of its call name. Sorted, keys give a dispatcher's order."""
    vehicle_key: str
    """The key of the vehicle or station that the radio belongs to."""
    listed: bool
    """Whether the directory has the unit or its vehicle."""
    id: str | None
    """The column `id` of that row."""
    findings: list[Finding]


class ResolveAnswer(Answer):
    results: list[Unit | RefusedName]
    """One for each name, in their order."""


class FindAnswer(Answer):
    results: list[Unit]
    """The directory's units that the text may mean, the likeliest first. Empty without a directory."""


class Label(Answer):
    input: str
    label: str
    """A line feed stands between its lines."""
    findings: list[Finding]


class LabelsAnswer(Answer):
    results: list[Label | RefusedName]
    """One for each name, in their order."""


class Block(Answer):
    field: str
    number: str
    """The block's name in the OPTA-Richtlinie, such as 4.1."""
    position: int
    """That of its first cell, from 1."""
    cells: str
    """With their padding."""
    title: str
    meaning: str
    """Empty if none is known."""


class ExplainAnswer(Answer):
    unit: Unit
    blocks: list[Block]
    """Empty for a written name with no known address."""
    labels: list[Label | RefusedName]
    """One for each display, in their order."""
    directory_rows: list[dict[str, str]]
    """The rows that would settle the unit's findings. Each is like a check's `directory_row`."""


class SpeechAnswer(Answer):
    text: str
    paused_text: str
    """With commas for the pauses between numbers, for engines without SSML."""
    ssml: str
    findings: list[Finding]


class AlarmUnit(Answer):
    input: str
    label: str
    key: str | None
    """The same for every spelling of the unit. Null if the name cannot be resolved."""
    own: bool
    """Whether it is one of the station's units."""


class UnsaidValue(Answer):
    """A value of the payload that is not announced."""

    label: str
    """As the sender wrote it. Empty if the value had none."""
    reason: Reason
    value: str
    """Empty if it is private, or if a layout leaves it out."""


class UnderstoodAlarm(Answer):
    """An alarm's fields for a screen, with long texts cut."""

    format: str
    keyword: str
    location: str
    remarks: str
    time: str | None
    """ISO 8601, if the payload has a date."""
    siren: bool | None
    test: bool
    cancelled: bool
    """Whether the sender calls the crews back."""
    addresses: list[str]
    units: list[AlarmUnit]
    unsaid: list[UnsaidValue]


class ReadAlarmAnswer(Answer):
    text: str
    """The announcement."""
    findings: list[Finding]
    alarm: UnderstoodAlarm


class RowFinding(Finding):
    row: int
    input: str
    other_row: int | None
    """The earlier row that this one clashes with."""
    candidates: list[str]
    names: list[str]
    """The row's OPTA and call name, as far as the list has them."""
    directory_row: dict[str, str] | None
    """The cells, by heading, of a row that would settle it. What is to be filled in is in angle brackets."""


class Site(Answer):
    """A place that is unresolved."""

    opta: str
    """The start of the address, as a directory row needs it."""
    district: str | None
    candidates: list[str]
    rows: list[int]


class CheckAnswer(Answer):
    rows: int
    errors: int
    warnings: int
    findings: list[RowFinding]
    sites: list[Site]
    codes: list[Site]
    """The unknown place codes of written names. Their `opta` is a keyword and the code."""


class DirectoryState(Answer):
    loaded_at: str
    """When the directory in use was read, in ISO 8601."""
    error: Error | None
    """Why the changed file was refused, while the old directory stays in use."""


class HealthAnswer(Answer):
    """Without the service's token, only `status` is given."""

    status: Literal["ok", "degraded"]
    """Degraded while a changed directory is refused, or if a plugin failed to load."""
    version: str | None = None
    directory: DirectoryState | None = None
    findings: list[Finding] = []
    """What went wrong while plugins and the directory were loaded."""
