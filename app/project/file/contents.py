"""What a project file holds. It is a stored format: a name is never given another meaning.

A member that is added has a default. Any other change needs a new `VERSION`, and a step in `importers/migrations.py`.
It has inputs as they were typed, bad ones too. Only what the program itself writes must be in order.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Literal, NotRequired

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, TypeAdapter, ValidationError, with_config
from typing_extensions import TypedDict

from app.explain.message import Message, Notice, Translated, msg
from app.inputs.choices import Choice, YesOrNo
from app.inputs.problems import BadValue, Problem, Refusal, echo
from app.inputs.text import Line
from app.locales.translator import LANGUAGES, translator
from app.project.doubts import Doubt
from app.project.fields import Method
from app.project.measured import GlassFrom
from app.project.project import IssuedLight

FORMAT = "lasimitta-project"
VERSION = 2
DAMAGED = "damaged_project"
MOST_REVISIONS = 100
COVER_FIELDS = {"project": "title", "designer": "designer", "date": "date"}  # its members, by their options
_LONGEST_MM = 100_000  # of an issued unit's side, beyond which its file is damaged

Texts = dict[str, str]  # by language, so that a later wording of ours leaves an old file as it was
Stated = dict[str, Any]  # a window: its fields, and those of `Own`
_LineNumber = Annotated[int, Field(strict=True, ge=1, le=10**7)]
_Method = Annotated[Method, Choice(Method).validator]
_Corner = Annotated[list[Annotated[float, Field(ge=0, le=1e9)]], Field(min_length=2, max_length=2)]


def texts_of(message: Message | str) -> Texts:
    return {language: translator(language)(message) for language in LANGUAGES}


def message_of(texts: Texts) -> Message:
    return Translated(texts).as_message()


def is_stored(message: Message) -> bool:
    return isinstance(message.params.get("text"), Translated)


class _Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True, allow_inf_nan=False)


class Fault(TypedDict):
    """What could not be read of a window. It holds for as long as what it is about stays as it was `typed`."""

    field: str
    code: str
    message: Texts
    typed: str


class Tracing(TypedDict):
    """What was measured of a pane in a model."""

    measured: dict[str, str]
    glass_from: NotRequired[GlassFrom]
    hollow: NotRequired[bool]
    template: NotRequired[Annotated[list[_Corner], Field(min_length=3)]]  # its true outline in mm, from outside
    low_side_at: NotRequired[Literal["left", "right"]]  # from outside


class InModel(Tracing):
    """A window's pane in a model."""

    pane: str
    kind: list[str]
    storey: str
    glazed_height_mm: NotRequired[float]  # of the whole window that it is a pane of


def _with_possible_sizes(light: IssuedLight) -> IssuedLight:
    for size in (size for unit in light.units for size in (unit.clear, unit.size)):
        if not (
            all(1 <= mm <= _LONGEST_MM for mm in (size.width_mm, size.height_mm))
            and 0 <= (size.low_side_mm or 0) <= size.height_mm
        ):
            raise ValueError(size)
    return light


@with_config(ConfigDict(allow_inf_nan=False))
class Own(TypedDict, total=False):
    """What a window has besides the fields that a user types."""

    line: _LineNumber  # in the file that it was read from
    copy_of: _LineNumber  # the line that its values came from, if the user copied it
    key: Annotated[str, Field(strict=True)]
    notes: dict[str, str]
    faults: list[Fault]
    model: InModel
    traced: Tracing  # of a model's pane that came by way of an export
    glass: list[Annotated[IssuedLight, AfterValidator(_with_possible_sizes)]]  # only in a revision


class Settings(_Part):
    """All that the reading of a file depends on."""

    method: _Method
    defaults: dict[str, Any]
    choices: dict[str, str]


class Said(_Part):
    code: str
    message: Texts
    field: str = ""


class StoredSettlement(_Part):
    label: Texts
    options: dict[str, str]


class StoredDoubt(_Part):
    assumed: Texts
    settlements: list[StoredSettlement] = Field(min_length=1)
    lines: list[int] = []
    confirms: bool = True
    holds: bool = True


class StoredColumn(_Part):
    heading: str
    role: str | None = None
    unit: str = ""
    sample: str = ""


class Aside(_Part):
    """What the user had made of a line that is not being read, as when another sheet is chosen."""

    sheet: str = ""
    read: Stated
    windows: list[Stated]  # it and its copies. None of them if it was deleted


class Source(_Part):
    """The table or the model that the windows were read from. A new version of it is compared with this one."""

    name: str = ""
    table: str | None = Field(None, description="The file, in base64, without its pictures.")
    survey: dict[str, Any] | None = Field(None, description="What was found in a model.")
    fingerprint: str = Field("", description="A model's SHA-256.")
    choices: dict[str, str] = Field({}, description="How it is to be read, as in a schedule's options.")
    read_with: Settings | None = Field(None, description="Those by which the windows were last read.")
    failed_with: Settings | None = Field(None, description="Later ones, by which it could not be read.")
    problems: list[Said] = []
    notices: list[Said] = []
    doubts: list[StoredDoubt] = []
    columns: list[StoredColumn] = []
    sheet: str = ""
    sheets: list[str] = []
    aside: list[Aside] = []


@dataclass(frozen=True)
class Found:
    """What an importer finds in a file: its windows, and what it has to say of the whole."""

    windows: list[Stated]
    notices: Sequence[Notice] = ()
    doubts: Sequence[Doubt] = ()


class Inputs(_Part):
    method: _Method = Method.EN16612
    same_glass_per_type: YesOrNo = False
    accept_doubts: YesOrNo = Field(False, description="Takes every assumed reading as right.")
    assume: dict[str, str] = Field({}, description="By topic: what the words in its windows' notes are taken to mean.")
    defaults: dict[str, Any] = Field({}, description="For the windows that lack them. Either method's fields.")
    windows: list[Stated] = Field([], description="Each as `/api/v1/windows` takes it.")


class IssuedInputs(Inputs):
    letter: Line = Field(min_length=1)
    date: Line = ""
    program: Line = ""
    is_whole: bool = Field(False, description="Whether it has its windows' notes, and all that each unit must be.")


class ProjectFile(Inputs):
    format: Literal["lasimitta-project"] = "lasimitta-project"
    version: Literal[2] = 2
    title: Line = ""
    designer: Line = ""
    date: Line = ""
    revisions: list[IssuedInputs] = Field([], max_length=MOST_REVISIONS, description="The oldest first.")
    source: Source | None = None

    @property
    def settings(self) -> Settings:
        return Settings(method=self.method, defaults=self.defaults, choices=self.source.choices if self.source else {})


def damaged(*where: str | int) -> Refusal:
    cause = msg("The project file is damaged, at {place}.", place=echo("/".join(map(str, where)), 80))
    return Refusal(Problem("", DAMAGED, cause, where))


def own_of(window: Stated, *where: str | int) -> Own:
    own: Own = validated(Own, window, *where)
    return own


def glass_json(lights: list[IssuedLight]) -> Any:
    """An issued window's `glass`, as it is stored."""
    return adapter(list[IssuedLight]).dump_python(lights, mode="json", exclude_defaults=True)


@cache
def adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def validated(kind: Any, value: object, *where: str | int) -> Any:
    try:
        return adapter(kind).validate_python(value)
    except ValidationError as error:
        first = error.errors(include_url=False, include_input=False)[0]
        place = (*where, *first["loc"])
        if isinstance(cause := first.get("ctx", {}).get("error"), BadValue):
            raise Refusal(Problem(str(place[-1]), cause.code, cause.message, place[:-1])) from None
        raise damaged(*place) from None
