"""What is asked of a file. The API, the page and the command all give it as names and texts."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Annotated

from pydantic import Field

from app.documents.answers.parts import QueryRefusal
from app.documents.reports.document import Cover
from app.explain.message import Notice, msg
from app.glass.catalogue import with_marks_gathered
from app.glass.stock import Stock
from app.importers.tables.columns.exported import Export
from app.importers.tables.instructions import Instructions, is_instruction
from app.inputs.choices import Choice, YesOrNo
from app.inputs.numbers import GROUND_LEVEL
from app.inputs.problems import Problem, Refusal
from app.inputs.text import Line
from app.locales.labels import FIELDS
from app.project.fields import SHARED_FIELDS, Method, method_of_site
from app.project.file.opening import of_the_other_method
from app.project.inheritance import with_values_over
from app.project.project import Project
from app.project.remarks import TOPICS


class Format(StrEnum):
    JSON = "json"
    CSV = "csv"
    XLSX = "xlsx"
    PDF = "pdf"
    TABLE = "table"
    IFC = "ifc"
    PROJECT = "project"


class Contents(StrEnum):
    LIST = "list"
    ORDER = "order"
    REPORT = "report"
    CHANGES = "changes"


class Switches(Cover):
    """The options that are not fields of a window."""

    method: Annotated[Method, Choice(Method).validator] | None = Field(
        None,
        description="By default, a project's or an export's own. Otherwise the site decides: a terrain, a wind or"
        " `indoors` means `en16612`, and else `elevation_m` or a model means `rt`.",
    )
    format: Annotated[Format, Choice(Format).validator] = Format.JSON
    document: Annotated[Contents, Choice(Contents).validator] = Field(
        Contents.LIST, description="What a CSV, an XLSX or a PDF holds. `changes` is an order of only those."
    )
    since: Line = Field(
        "",
        description="The letter of the revision that a project is compared with; else its last. `auto` is the one"
        " before the last while the project is exactly as issued.",
    )
    issue: Line = Field("", description="With `format=project`, issues this revision, on `date` or today.")
    sheet: str = Field("", description="By default, the sheet with the best headings.")
    strict: YesOrNo = Field(False, description="Refuses the file if any doubt is unsettled.")
    accept_doubts: YesOrNo = Field(False, description="Takes every assumed reading as right, so that it holds no row.")
    ground_level_m: Annotated[float, GROUND_LEVEL] | None = Field(
        None, description="For a model, in its own levels. By default, its terrain or the storey nearest zero."
    )
    packages: YesOrNo = Field(False, description="In JSON, says of every package whether it will do in each light.")
    same_glass_per_type: YesOrNo = Field(
        False, description="One glass for all lights of a window mark or, in a model, of a type."
    )


@dataclass(frozen=True)
class Options:
    project: Project  # with no windows yet, and those of `values` that its method takes
    values: Mapping[str, str]  # for the whole file
    stock: Stock
    choices: Mapping[str, str]  # of how the file is read, as they were given
    format: Format
    cover: Cover
    strict: bool
    ground_level_m: float | None
    contents: Contents
    since: str
    issue: str
    with_packages: bool
    named: frozenset[str]  # the switches that were given

    @property
    def told(self) -> Instructions:
        return Instructions.read(self.choices)

    @property
    def holds(self) -> Contents:
        """What the document holds. Only a CSV, an XLSX and a PDF have a choice."""
        return self.contents if self.format in (Format.CSV, Format.XLSX, Format.PDF) else Contents.LIST

    @property
    def notices(self) -> list[Notice]:
        labels = tuple(FIELDS[name] for name in self.values if name not in self.project.defaults)
        return [of_the_other_method(labels)] if labels else []

    def by(self, method: Method) -> "Options":
        """The options for a file whose method is this, unless they name another."""
        if "method" in self.named:
            return self
        return replace(self, project=replace(self.project, method=method, defaults=_taken_by(method, self.values)))

    def under(self, export: Export) -> "Options":
        """The options with what an export says of itself, wherever they say nothing else. `by` takes its method."""
        project = replace(
            self.project,
            defaults=with_values_over(self.project.defaults, _taken_by(self.project.method, export.defaults)),
            accept_doubts=self.project.accept_doubts if "accept_doubts" in self.named else export.accept_doubts,
        )
        return replace(self, project=project, choices={**export.choices, **self.choices})

    @classmethod
    def read(cls, values: Mapping[str, str], stock: Stock, method: Method | None = None) -> "Options":
        """Reads the options. `method` is the file's own; where neither it nor they name one, the site decides."""
        given = {name: text for name, text in with_marks_gathered(values).items() if text.strip()}
        own = {name: given.pop(name) for name in Switches.model_fields if name in given}
        assume = {topic: given.pop(name).strip() for topic in TOPICS if (name := f"assume.{topic}") in given}
        choices = {name: given.pop(name) for name in list(given) if is_instruction(name)}
        try:
            switches = Switches.read(own)
        except Refusal as refusal:
            raise QueryRefusal(*refusal.problems) from None
        method = switches.method or method or method_of_site(given) or Method.RT
        project = Project(
            method,
            given,
            same_glass_per_type=switches.same_glass_per_type,
            accept_doubts=switches.accept_doubts,
            assume=assume,
        )
        if problems := project.problems() if switches.method else _problems_by_either_method(project):
            raise QueryRefusal(*problems)
        if switches.issue and switches.format is not Format.PROJECT:
            cause = msg("A revision is kept in the project file. Ask for the format “project” with it.")
            raise QueryRefusal(Problem("issue", "conflict", cause))
        is_report = switches.document is Contents.REPORT
        return cls(
            project=replace(project, defaults=_taken_by(method, given)),
            values=given,
            stock=stock,
            choices=choices | {name: own[name] for name in ("sheet", "ground_level_m") if name in own},
            format=Format.PDF if is_report and "format" not in own else switches.format,
            cover=Cover(**{name: getattr(switches, name) for name in Cover.model_fields}),
            strict=switches.strict,
            ground_level_m=switches.ground_level_m,
            contents=switches.document,
            since=switches.since,
            issue=switches.issue.strip(),
            with_packages=switches.packages,
            named=frozenset(own),
        )

    def refuse_what_needs_a_model(self) -> None:
        given = {"format": self.format is Format.IFC, "ground_level_m": self.ground_level_m is not None}
        if any(given.values()):
            cause = msg("This is for a building model, and the file is not one.")
            raise QueryRefusal(*(Problem(name, "conflict", cause) for name in given if given[name]))


def _taken_by(method: Method, values: Mapping[str, str]) -> dict[str, str]:
    return {name: text for name, text in values.items() if name in SHARED_FIELDS[method]}


def _problems_by_either_method(project: Project) -> list[Problem]:
    """The faults of a project's values, each by the method that takes it."""
    by_the_card = _taken_by(Method.RT, project.defaults)
    rest = {name: text for name, text in project.defaults.items() if name not in by_the_card}
    return (
        Project(Method.RT, by_the_card).problems() + replace(project, method=Method.EN16612, defaults=rest).problems()
    )
