"""A project from what the page is given: a file, pasted rows, the example, or nothing."""

from collections.abc import Mapping
from typing import Any

from app.en16612.questions import FRESH_FORM, NOT_FRESH
from app.explain.message import msg
from app.inputs.choices import read_yes_or_no
from app.inputs.numbers import as_typed
from app.inputs.question import read_or_none
from app.locales.labels import READERS
from app.locales.translator import Translator
from app.project.methods import SHARED_FIELDS, YES_OR_NO_FIELDS, Method
from app.project.run import Progress
from app.project_file.contents import FORMAT, VERSION, ProjectFile
from app.project_file.opening import as_text
from app.project_file.sources import source_of
from app.project_file.text import project_in, read_project_file
from app.project_file.updating import as_exported, refreshed, started

DEFAULT_FIELDS = tuple(dict.fromkeys(name for method in Method for name in SHARED_FIELDS[method]))
COVER_FIELDS = {"project": "title", "designer": "designer", "date": "date"}

_LOW = {"sill_height_mm": 200, "fall_height_m": 9}


def settings_in(values: Mapping[str, str]) -> dict[str, Any]:
    """Of a form or a link, as a project file has them. An empty box or list says that there is none."""
    given = {name: values[name] for name in DEFAULT_FIELDS if values.get(name, "").strip()}
    return {name: values.get(field, "") for field, name in COVER_FIELDS.items()} | {
        "method": Method.EN16612 if values.get("method") == Method.EN16612 else Method.RT,
        "same_glass_per_type": bool(read_or_none(read_yes_or_no, values.get("same_glass_per_type"))),
        "defaults": given | {name: text for name, text in NOT_FRESH.items() if name not in given},
    }


def empty_project(settings: Mapping[str, Any]) -> ProjectFile:
    return read_project_file({"format": FORMAT, "version": VERSION, **settings})


def opened(content: bytes, name: str, empty: ProjectFile, progress: Progress) -> ProjectFile:
    """A saved project has its own settings."""
    if file := project_in(content):
        return for_the_form(file)
    source = source_of(content, name, {}, progress)
    return started(as_exported(empty, source), source)


def for_the_form(file: ProjectFile) -> ProjectFile:
    """With its values as the form's lists and boxes have them."""
    defaults = {name: _as_on_the_form(name, value) for name, value in file.defaults.items()}
    return refreshed(file.model_copy(update={"defaults": defaults}))


def _as_on_the_form(name: str, value: object) -> str:
    read = read_yes_or_no if name in YES_OR_NO_FIELDS else READERS[name].read if name in READERS else None
    found = read_or_none(read, value) if read else None
    return as_text(value) if found is None else as_typed(found)


def example_project(tr: Translator) -> ProjectFile:
    windows = [
        {"id": "F1", "quantity": 24, "type": "MSE", "size": "12x14", "sill_height_mm": 900},
        {"id": "F2", "quantity": 12, "type": "MSE", "size": "15x14", "columns_mm": "12+3", "sill_height_mm": 900},
        {"id": "F3", "quantity": 6, "type": "MSE", "size": "12x21", "rows_mm": "6+15", **_LOW},
        {"id": "F4", "quantity": 8, "type": "MEK", "size": "15x21", "glazing": "triple", **_LOW},
        {"id": "F5", "quantity": 4, "type": "MEK", "size": "12x4", "glazing": "triple", "sill_height_mm": 1800},
        {"id": "PO1", "quantity": 12, "use": "door", "size": "9x21", "glazing": "triple", "sill_height_mm": 750},
        {"id": "K1", "quantity": 36, "use": "railing", "width_mm": 1200, "height_mm": 1000, "supports": "four"},
        {"id": "KI1", "quantity": 1, "use": "roof", "width_mm": 1200, "height_mm": 1200, "glazing": "triple"},
    ]
    site = {"terrain": "III", "building_height_m": "12", "ground_snow_kpa": tr.number(2.75), "dwelling": "true"}
    defaults = site | {"elevation_m": "12"} | FRESH_FORM
    return empty_project(
        {"title": tr(msg("Example: a small block of flats")), "defaults": defaults, "windows": windows}
    )
