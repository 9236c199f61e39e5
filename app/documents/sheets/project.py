"""A project's or a model's windows as a table, which reads back in to the same glass."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from app.documents.model.assumptions import GLASS_FROM
from app.documents.sheets.schedule import ExportedWindow, borrowed_by, kept_glass
from app.explain.verdict import VERDICT_NAMES, Need
from app.importers.ifc.windows import Origin, Origins
from app.importers.returning import OF_A_MODEL, notes_in_one_row
from app.importers.tables.columns.column import Column
from app.importers.tables.columns.meanings import IGNORE, Trust, meanings
from app.inputs.numbers import as_typed
from app.inputs.question import Values, is_given, read_or_none
from app.locales.labels import READERS, SPELLED_OUT, heading_of, show_value
from app.locales.translator import Translator
from app.project.calculate import Calculated
from app.project.fields import FIELDS, LIGHT_FIELDS, SIDES, SIZE_FIELDS, WINDOW_FIELDS, Method
from app.project.glass import MAKEUP_FIELDS, PACKAGE_FIELDS
from app.project.light import BEYOND_TYPE, Light, by_window
from app.project.project import Project
from app.project.remarks import Text, telling

# Under these a reader need not guess what was measured. A model's panes have the plain headings.
_ROLES = {"size": "module_size", "width_mm": "clear_width_mm", "height_mm": "clear_height_mm"}


class _Entry(NamedTuple):
    """A window of the table, before it is known which columns that has."""

    window: ExportedWindow
    mark: str
    values: Values


def as_table(
    calculated: Calculated, origins: Origins | None, tr: Translator, for_programs: bool
) -> tuple[list[Column], list[ExportedWindow]]:
    """The table's columns and its windows. `origins` are a model's. What is the project's is left to the sheet."""
    project, is_a_model, origins = calculated.project, origins is not None, origins or {}
    entries = [
        entry
        for lights in by_window(calculated.lights)
        for entry in _entries(lights, origins.get(lights[0].line), project)
    ]
    stated = [{"id": each.mark, "quantity": _count(each.window.lights[0]), **each.values} for each in entries]
    fields = _fields_of_a_model(stated) if is_a_model else _fields(stated, project.method)
    noted = [notes_in_one_row([light.resolved for light in each.window.lights]) for each in entries]
    notes = list(dict.fromkeys(heading for each in noted for heading in each))
    roles = [name if is_a_model and name in SIDES else _ROLES.get(name, name) for name in fields]
    headed = [
        *((role if for_programs else heading_of(role, tr), role) for role in roles),
        *((each, None) for each in notes),
    ]
    measured = {name for origin in origins.values() for name in origin.values}  # their values bear out their headings
    columns = [
        Column(number, heading, role, corrected=role not in measured and not _is_believed(heading, role))
        for number, (heading, role) in enumerate(headed, 1)
    ]
    if is_a_model:
        headings = (name if for_programs else tr(label) for name, label in OF_A_MODEL.items())
        columns += [Column(number, heading, None) for number, heading in enumerate(headings, len(columns) + 1)]

    windows = []
    for (window, _, _), values, own in zip(entries, stated, noted, strict=True):
        place = _place_in_the_model(origins.get(window.lights[0].line), tr, for_programs)
        cells = [_cell(name, values.get(name), tr, for_programs) for name in fields]
        # The model's own columns read back as notes, but a storey that is called Roof asks nothing of the glass.
        has_words = any(telling(Text("", text) for text in place))
        borrowed = {**window.borrowed, "only_remarks": "true"} if has_words else window.borrowed
        windows.append(
            window._replace(cells=[*cells, *(own.get(each, "") for each in notes), *place], borrowed=borrowed)
        )
    return columns, windows


def choices_of(calculated: Calculated) -> dict[str, str]:
    """How `as_table` is to be read, where a table would be doubted for what a project says plainly."""
    has_a_glass_wall = any(light.resolved.type and light.resolved.type.may_be_indoors for light in calculated.lights)
    return {"assume.glass_walls": "outdoors"} if has_a_glass_wall else {}


def _fields(stated: Sequence[Values], method: Method) -> list[str]:
    """The fields that some window gives, in a form's order. There is always a mark and a size."""
    used = {name for values in stated for name, value in values.items() if is_given(value)}
    used |= {"id"} if used & {*SIZE_FIELDS} else {"id", *SIDES}
    usable = ("id", "quantity", "type", *SIZE_FIELDS, *sorted(WINDOW_FIELDS), *LIGHT_FIELDS[method])
    return [name for name in dict.fromkeys(usable) if name in used]


def _fields_of_a_model(stated: Sequence[Values]) -> list[str]:
    """The fields of either method, in the order that they were measured. A count is there only if one is not 1."""
    usable = {name for method in Method for name in _fields(stated, method)}
    counted = ["quantity"] if any(values["quantity"] != 1 for values in stated) else []
    given = (name for values in stated for name in values if name in usable and name != "quantity")
    return [*dict.fromkeys(["id", *counted, *SIDES, *given])]


def _entries(lights: list[Light], origin: Origin | None, project: Project) -> Iterator[_Entry]:
    """A window's place in the table. A row cannot say what differs in one light, so then each light is a window."""
    window = lights[0].window
    differs = any(light.values or light.opaque for light in window.lights)
    if origin and not (window.values or window.lights or lights[1:]):
        exported = ExportedWindow(lights, (), borrowed_by(lights), lights[0].resolved.waits_for)
        yield _Entry(exported, window.id, _of_a_pane(lights[0], origin, project.method))
    elif differs or window.measured:
        for light in lights:
            exported = ExportedWindow([light], (), kept_glass({1: light}), _waits_for(light), is_one_light=True)
            mark = f"{light.id}/{light.number}" if light.is_divided else light.id
            yield _Entry(exported, mark, _of_one_light(light, differs))
    else:
        yield _Entry(
            ExportedWindow(lights, (), borrowed_by(lights), project.holding_back(window)), window.id, window.values
        )


def _of_a_pane(light: Light, origin: Origin, method: Method) -> Values:
    """The values of a pane that is as it was modelled. What only the other method asks stays among them."""
    values, inherited, asked = light.resolved.values, light.resolved.inherited, FIELDS[method]
    measured = {
        name: values.get(name, text) for name, text in origin.values.items() if name in values or name not in asked
    }
    return measured | {name: value for name, value in values.items() if name in asked and name not in inherited}


def _of_one_light(light: Light, differs: bool) -> Values:
    """All that a light was calculated with, as a window of its own states it."""
    window = light.window
    values = {name: value for name, value in light.values.items() if name not in SIZE_FIELDS}
    if light.question:
        values |= {side: getattr(light.question, side) for side in SIDES}
    elif not light.is_divided and not any(each.within or each.field == "lights" for each in light.problems):
        # As it was stated, so that it is still at fault. What it has for its sides may only stand in for them.
        values |= {side: window.measured[side] for side in SIDES if side in window.measured and not window.stated_size}
        values |= {name: value for name, value in window.values.items() if name in WINDOW_FIELDS or name in SIDES}
    for sash, package in light.chosen.packages.items():
        values.pop(MAKEUP_FIELDS[sash], None)
        values[PACKAGE_FIELDS[sash]] = package.code
    values |= light.resolved.demands
    if light.resolved.maker and light.resolved.type and not differs:
        values["type"] = light.resolved.type.text
    return values


def _waits_for(light: Light) -> Sequence[Need]:
    """What a light that is exported by itself would no longer be held back by, as its window's type may be."""
    is_held = light.has_no_package or any(each.code == BEYOND_TYPE for each in light.notices)
    return (*light.resolved.waits_for, *([Need("type", VERDICT_NAMES[light.verdict])] if is_held else []))


def _place_in_the_model(origin: Origin | None, tr: Translator, for_programs: bool) -> list[str]:
    """The cells under `OF_A_MODEL`. A window that is no model's has none."""
    if not origin:
        return []
    way = origin.pane and (origin.pane.glass_from.value if for_programs else tr(GLASS_FROM[origin.pane.glass_from]))
    return [origin.element.global_id, origin.element.storey, way or ""]


def _count(light: Light) -> int | str:
    """The window's count. One that could not be read stays unreadable."""
    return "?" if light.quantity is None else light.quantity


def _is_believed(heading: str, role: str | None) -> bool:
    """Whether the reader gives a heading this role, whatever stands under it. A note's heading may be anything."""
    found = meanings(heading)[:1]
    return any(each.role == (role or IGNORE) and each.trust is Trust.FIRM for each in found)


def _cell(name: str, value: object, tr: Translator, for_programs: bool) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{mark}={meant}" for mark, meant in value.items())
    if isinstance(value, list | tuple):
        return "+".join(map(as_typed, value))
    if name in SPELLED_OUT and not for_programs and (choice := read_or_none(READERS[name].read, value)):
        return show_value(name, choice, tr)
    return "" if value is None else as_typed(value)
