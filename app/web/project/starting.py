"""A project from what the page is given: a file, pasted rows, the example, or nothing."""

from collections.abc import Mapping
from typing import Any

from app.explain.message import msg
from app.importers.saved import project_in, read_project_file
from app.importers.updating import refreshed, started_from
from app.inputs.choices import Choice, read_yes_or_no
from app.inputs.numbers import as_typed
from app.inputs.question import read_or_none
from app.locales.labels import READERS
from app.locales.translator import Translator
from app.project.fields import SHARED_FIELDS, YES_OR_NO_FIELDS, Method, method_of_site
from app.project.file.contents import COVER_FIELDS, FORMAT, VERSION, ProjectFile
from app.project.file.opening import as_text
from app.project.progress import Progress

DEFAULT_FIELDS = tuple(dict.fromkeys(name for method in Method for name in SHARED_FIELDS[method]))
SWITCHES = ("same_glass_per_type", "accept_doubts")


def settings_in(values: Mapping[str, str]) -> dict[str, Any]:
    """The settings that a form or a link gives, as a project file has them. With no method, the site decides."""
    given = {name: values[name] for name in DEFAULT_FIELDS if values.get(name, "").strip()}
    method = read_or_none(Choice(Method).read, values.get("method")) or method_of_site(given) or Method.EN16612
    cover = {name: values.get(field, "") for field, name in COVER_FIELDS.items()}
    switches = {name: bool(read_or_none(read_yes_or_no, values.get(name))) for name in SWITCHES}
    return cover | switches | {"method": method, "defaults": given}


def empty_project(settings: Mapping[str, Any]) -> ProjectFile:
    return read_project_file({"format": FORMAT, "version": VERSION, **settings})


def opened(content: bytes, name: str, empty: ProjectFile, progress: Progress) -> ProjectFile:
    """A project of this file, with the settings of the `empty` one. A saved project has its own."""
    if file := project_in(content):
        return for_the_form(file)
    file = started_from(content, name, empty, progress)
    return file.model_copy(update={"accept_doubts": file.accept_doubts or empty.accept_doubts})


def for_the_form(file: ProjectFile) -> ProjectFile:
    """The project with its values spelled as the form's lists and boxes have them."""
    defaults = {name: _as_on_the_form(name, value) for name, value in file.defaults.items()}
    return refreshed(file.model_copy(update={"defaults": defaults}))


def _as_on_the_form(name: str, value: object) -> str:
    read = read_yes_or_no if name in YES_OR_NO_FIELDS else READERS[name].read if name in READERS else None
    found = read_or_none(read, value) if read else None
    return as_text(value) if found is None else as_typed(found)


def example_project(tr: Translator) -> ProjectFile:
    """A small building as a project. One window has no sill, so that the page shows how a question is answered."""
    triple = {"glazing": "triple"}
    windows = [
        {"id": "F1", "quantity": 24, "type": "MSE", "size": "12x14", "sill_height_mm": 900},
        {"id": "F2", "quantity": 12, "type": "MSE", "size": "15x14", "columns_mm": "12+3", "sill_height_mm": 900},
        {"id": "F3", "quantity": 6, "type": "MSE", "size": "12x21", "rows_mm": "6+15", "sill_height_mm": 200},
        {"id": "F4", "quantity": 8, "type": "MEK", "size": "15x21", **triple},
        {"id": "F5", "quantity": 4, "type": "MEK", "size": "12x4", **triple, "sill_height_mm": 1800},
        {"id": "PO1", "quantity": 12, "type": tr(msg("Balcony door")), "size": "9x21", **triple}
        | {"sill_height_mm": 750, "fall_height_m": 0},
        {"id": "K1", "quantity": 36, "type": tr(msg("Railing")), "width_mm": 1200, "height_mm": 1000}
        | {"supports": "four"},
        {"id": "KI1", "quantity": 1, "type": tr(msg("Skylight")), "width_mm": 1200, "height_mm": 1200, **triple}
        | {"wall_above_m": 0},
    ]
    site = {"terrain": "III", "fall_height_m": "9", "building_height_m": "12", "ground_snow_kpa": tr.number(2.75)}
    defaults = site | {"dwelling": "true", "elevation_m": "12"}
    return empty_project(
        {"title": tr(msg("Example: a small block of flats")), "defaults": defaults, "windows": windows}
    )
