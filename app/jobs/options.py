"""What is asked of a file. The API, the page and the command all give it as names and texts."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated

from pydantic import Field

from app.answers.errors import QueryRefusal
from app.explain.message import msg
from app.glass.catalogue import with_marks_gathered
from app.glass.stock import Stock
from app.inputs.choices import Choice, YesOrNo
from app.inputs.numbers import GROUND_LEVEL
from app.inputs.problems import Problem, Refusal
from app.inputs.text import Line
from app.project.methods import Method
from app.project.project import Project
from app.report.document import Cover
from app.tables.instructions import Instructions, is_instruction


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

    method: Annotated[Method, Choice(Method).validator] = Field(
        Method.RT, description="A project, and an export of ours, have their own unless it is given."
    )
    format: Annotated[Format, Choice(Format).validator] = Format.JSON
    document: Annotated[Contents, Choice(Contents).validator] = Field(
        Contents.LIST, description="What a CSV, an XLSX or a PDF holds. `changes` is an order of only those."
    )
    since: Line = Field("", description="The letter of the revision that a project is compared with; else its last.")
    sheet: str = Field("", description="By default, the sheet with the best headings.")
    strict: YesOrNo = Field(False, description="Refuses the file if anything in its reading is in doubt.")
    ground_level_m: Annotated[float, GROUND_LEVEL] | None = Field(
        None, description="For a model, in its own levels. By default, its terrain or the storey nearest zero."
    )
    same_glass_per_type: YesOrNo = Field(
        False, description="One glass for all lights of a window mark or, in a model, of a type."
    )


@dataclass(frozen=True)
class Options:
    project: Project  # with no windows yet
    stock: Stock
    choices: Mapping[str, str]  # of how the file is read, as they were given
    format: Format
    cover: Cover
    strict: bool
    ground_level_m: float | None
    contents: Contents
    since: str
    named: frozenset[str]  # the switches that were given

    @property
    def told(self) -> Instructions:
        return Instructions.read(self.choices.get("sheet", ""), self.choices)

    @property
    def holds(self) -> Contents:
        """Only these formats have a choice."""
        return self.contents if self.format in (Format.CSV, Format.XLSX, Format.PDF) else Contents.LIST

    @classmethod
    def read(cls, values: Mapping[str, str], stock: Stock, method: Method = Method.RT) -> "Options":
        """`method` is for where the values name none."""
        given = {name: text for name, text in with_marks_gathered(values).items() if text.strip()}
        own = {name: given.pop(name) for name in Switches.model_fields if name in given}
        choices = {name: given.pop(name) for name in list(given) if is_instruction(name)}
        problems: list[Problem] = []
        try:
            switches = Switches.read({"method": method} | own)
            project = Project(switches.method, given, same_glass_per_type=switches.same_glass_per_type)
            problems += project.problems()
        except Refusal as refusal:
            problems += refusal.problems
        if problems:
            raise QueryRefusal(*problems)
        is_report = switches.document is Contents.REPORT
        return cls(
            project=project,
            stock=stock,
            choices=choices | {name: own[name] for name in ("sheet", "ground_level_m") if name in own},
            format=Format.PDF if is_report and "format" not in own else switches.format,
            cover=Cover(**{name: getattr(switches, name) for name in Cover.model_fields}),
            strict=switches.strict,
            ground_level_m=switches.ground_level_m,
            contents=switches.document,
            since=switches.since,
            named=frozenset(own),
        )

    def refuse_what_needs_a_model(self) -> None:
        given = {"format": self.format is Format.IFC, "ground_level_m": self.ground_level_m is not None}
        if any(given.values()):
            cause = msg("This is for a building model, and the file is not one.")
            raise QueryRefusal(*(Problem(name, "conflict", cause) for name in given if given[name]))
