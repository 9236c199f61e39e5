"""What the editor asks at every change: some windows' rows, the chosen window, and how the file was read.

It sends the project with only the windows concerned, and the `traits` of the others.
"""

from collections.abc import Callable
from copy import copy
from dataclasses import replace
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field

from app.glass.stock import Stock
from app.inputs.json_text import parse_json
from app.inputs.problems import Refusal
from app.project.basis import unused_names
from app.project.project import Project
from app.project.resolver import resolve
from app.project.revisions import compare
from app.project.rows import Row, by_window
from app.project.run import Progress, find_glass, name_what_would_do
from app.project_file.contents import ProjectFile
from app.project_file.issuing import next_letter
from app.project_file.opening import project_of
from app.project_file.text import json_bytes, read_project_file, validated
from app.web.page import Page
from app.web.project.inspector import inspected
from app.web.project.reading import lessons_for, reading_view
from app.web.project.refusals import refused
from app.web.project.table_rows import table_row


class Asking(BaseModel):
    model_config = ConfigDict(defer_build=True)

    project: dict[str, Any]
    traits: list[str] = []
    window: Annotated[int, Field(ge=0)] = 0  # its place among those that are sent
    light: int = 0
    marks: list[str] = []
    letters: list[str] = []

    @classmethod
    def read(cls, body: bytes) -> tuple["Asking", ProjectFile]:
        asking: Asking = validated(cls, parse_json(body))
        return asking, read_project_file(asking.project)

    def project_in(self, file: ProjectFile) -> Project:
        return replace(project_of(file), other_traits=frozenset(self.traits))


def _calculated(project: Project, stock: Stock, progress: Progress, in_full: bool) -> list[tuple[list[Row], list[Row]]]:
    """Each window's lights: calculated, and as they were resolved."""
    rows = resolve(project)
    resolved = list(map(copy, rows))
    find_glass(rows, project, stock, progress, (lambda result: result) if in_full else None)
    if in_full:
        name_what_would_do(rows, project, stock)
    if project.revisions:
        compare(rows, project, project.revisions[-1])
    return list(zip(by_window(rows), by_window(resolved), strict=True))


def _rows(asking: Asking, file: ProjectFile, page: Page, stock: Stock, progress: Progress) -> dict[str, Any]:
    project = asking.project_in(file)
    return {
        "rows": [table_row(*each, project, page.tr) for each in _calculated(project, stock, progress, in_full=False)],
        "given": unused_names(project, {}),
    }


def _window(asking: Asking, file: ProjectFile, page: Page, stock: Stock, progress: Progress) -> dict[str, Any]:
    project = asking.project_in(file)
    windows = _calculated(project, stock, progress, in_full=True)[asking.window :]
    return inspected(*windows[0], asking.light, project, stock, page) if windows else {}


def _reading(asking: Asking, file: ProjectFile, page: Page, _stock: Stock, _progress: Progress) -> dict[str, Any]:
    view = reading_view(file.source, file.method) if file.source else None
    return {
        "doubts": page.render("project/doubts.html", reading=view, lessons=lessons_for(asking.marks, file.defaults)),
        "columns": page.render("project/columns.html", reading=view),
        "letter": next_letter(asking.letters),
    }


VIEWS: dict[str, Callable[[Asking, ProjectFile, Page, Stock, Progress], dict[str, Any]]] = {
    "rows": _rows,
    "window": _window,
    "reading": _reading,
}


def answer_view(view: str, page: Page, body: bytes, stock: Stock, progress: Progress) -> bytes:
    try:
        return json_bytes(VIEWS[view](*Asking.read(body), page, stock, progress))
    except Refusal as refusal:
        return json_bytes(refused(refusal.problems, page.tr))
