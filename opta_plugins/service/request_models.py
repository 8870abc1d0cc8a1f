"""What requests may hold. These models check the requests, and are their schemas in /openapi.json."""

from typing import Annotated, Any, Literal, cast

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, SkipValidation, WithJsonSchema

from hostspecs import Options
from hostspecs.address import LAENDER
from hostspecs.options import MAX_OPTION_TEXT, Alphabet, Band, Charset, OptionArguments
from speech.announcement.status import ON_THE_AIR, key_pressed

Name = Annotated[
    str,
    Field(
        description="An OPTA, a written call name, or an ISSI that the directory knows.",
        examples=["BYFW NU PFUHLHLF20 401"],
    ),
]
# Validation stops at the first fault, so that a million wrong entries do not cost a million messages.
Names = Annotated[list[Name], Field(fail_fast=True)]
Width = Annotated[int, Field(ge=1, le=200, description="The cells in a line.")]
Lines = Annotated[int, Field(ge=1, le=20)]
# The schema lists the codes. `Options` checks them, and also takes small letters.
Land = Annotated[str, Field(json_schema_extra={"enum": list(LAENDER)})]
# Only these are allowed, because some of Python's codecs take quadratic time.
Encoding = Literal["utf-8", "utf-16", "cp1252", "iso-8859-1", "iso-8859-15", "cp850", "cp437", "mac_roman"]


class _StrictModel(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, use_attribute_docstrings=True)


class NameOptions(_StrictModel):
    """How units are named and said. What is left out is as the service was started."""

    infer: bool = True
    """If false, what would be inferred is unresolved."""
    land: Land | None = None
    """The Land of written call names, such as BY."""
    band: Band = "digital"
    role: str | None = Field(None, max_length=MAX_OPTION_TEXT)
    """Who holds the radio, such as Gruppenführer."""
    shorten: int = Field(0, ge=0, le=3)
    """How far to shorten a name with a role."""
    carrying: str | None = Field(None, max_length=MAX_OPTION_TEXT)
    """The load of a Wechsellader, such as AB Atemschutz."""
    slash: bool = False
    """Write Bavarian names as 40/1."""
    zwo: bool | None = None
    """Say zwo for zwei. Null leaves it to the Land."""
    digits: bool = False
    """Say numbers digit by digit."""
    alphabet: Alphabet = "traditional"
    long_types: bool = False
    """Say vehicle types in full."""


class _WithOptions(_StrictModel):
    options: NameOptions | None = None

    def chosen(self) -> OptionArguments:
        """The options that the request sets. A faulty one refuses the request, not each of its names."""
        if self.options is None:
            return {}
        chosen = self.options.model_dump(exclude_unset=True)
        checked = Options(**chosen)
        return cast(OptionArguments, {option: getattr(checked, option) for option in chosen})


class ResolveRequest(_WithOptions):
    names: Names


class FindRequest(_StrictModel):
    text: str = Field(examples=["pfuhl 40"])
    """Parts of a call name, a place or a type, in any order."""
    limit: int = Field(10, ge=1, le=1000)
    """The most units to answer with."""


class Display(_StrictModel):
    width: Width
    lines: Lines = 1
    charset: Charset = "unicode"


class LabelsRequest(Display, _WithOptions):
    names: Names
    strict: bool = True
    """If false, each unit gets a label, and one that is cut or not unique has a finding."""


class ExplainRequest(_WithOptions):
    name: Name
    displays: list[Display] = Field([], max_length=10, fail_fast=True)
    """A label is made for each of these."""


class Delivery(_WithOptions):
    format: Literal["json", "text", "ssml", "wav"] = "json"
    gong: bool = False
    """Start a WAV file with the gong."""
    ssml_voice: str | None = Field(None, max_length=200)
    """Put the SSML into a voice element of this name, as Azure needs it."""


class SpeechRequest(Delivery):
    """Give either a name or a text."""

    name: Name | None = None
    text: str | None = None
    """Free alarm text."""


class Alarm(BaseModel):
    """An alarm needs a keyword, a location, a unit or a remark. A whole number is taken as text."""

    keyword: str | None = None
    location: str | None = None
    units: list[Name | dict[str, Any]] = []
    remarks: str | None = None
    time: str | None = Field(None, description="14:05, or an ISO 8601 time stamp.")
    siren: bool | None = None
    test: bool = False
    """Announce it as a test alarm."""


class WachalarmAlarm(BaseModel):
    """An alarm as Wachalarm-IP sends it."""

    einsatzdaten: dict[str, Any]
    ortsdaten: dict[str, Any] = {}
    alarmdaten: list[dict[str, Any]] = []


class AnnounceRequest(Delivery):
    # Pydantic only describes it. `Host.read_alarm` checks it.
    alarm: SkipValidation[Alarm | WachalarmAlarm | dict[str, Any] | list[Any] | str]
    """An object with the keys of `Alarm`, or a payload of any alarm format as its sender writes it."""
    repeat: bool = False
    """Say the announcement twice."""
    group: bool = False
    """Name each station once."""


class ReadAlarmRequest(_StrictModel):
    alarm: SkipValidation[dict[str, Any] | list[Any] | str]
    """A payload of any alarm format, as its sender writes it."""


class StatusRequest(Delivery):
    name: Name
    status: Annotated[
        int,
        Field(ge=0, le=9),
        BeforeValidator(key_pressed),
        WithJsonSchema({"enum": [*range(10), *ON_THE_AIR]}),
    ]
    """A digit, or its value on the air: 3, 32773 and "0x8005" are the same."""
    variant: Literal["digital", "ambulance", "analogue"] = "digital"
    """The table of meanings."""


class CheckRequest(_StrictModel):
    names: Names
    notes: bool = False
    """Also report what was inferred or repaired."""


class Query(_StrictModel):
    """The parameters that every route takes. They arrive as text."""

    model_config = ConfigDict(strict=False)

    lang: Literal["en", "de"] | None = None
    """The language of messages; else by Accept-Language, else as the service was started."""


class FileQuery(Query):
    encoding: Encoding | None = None
    """The list's encoding, where that cannot be told."""
    sheet: str | None = Field(None, max_length=100)
    """Its sheet, where it has several."""
    notes: bool = False
    """Also report what was inferred or repaired."""
