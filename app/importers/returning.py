"""Merges one of our own exports that has come back, perhaps edited in a spreadsheet.

It is no new version of the project's file. Its rows spell out what the windows inherit, and its values are the user's
own. So what differs from the project is taken as an edit, and the project keeps the file that it was read from.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from app.explain.message import Message, msg
from app.locales.labels import FIELDS, heading_of
from app.locales.translator import LANGUAGES, translator
from app.project.fields import SIDES, SIZE_FIELDS, WINDOW_FIELDS
from app.project.file.comparing import changes, groups, meanings, part, same, typed
from app.project.file.contents import ProjectFile, Stated, texts_of
from app.project.file.matching import Matching, mark_of
from app.project.file.merging import Difference, Merge, merged_window, unlinked
from app.project.file.opening import as_text, project_of
from app.project.file.redividing import by_light, with_lights
from app.project.light import Resolved
from app.project.resolver import lights_of

# The columns that a model's export has for a pane's place.
OF_A_MODEL: dict[str, Message | str] = {
    "global_id": "GlobalId",
    "storey": msg("Storey"),
    "glass_from": msg("Measured from"),
}
_NOT_EDITS = ("kept_glass", "only_remarks", "lights")  # an export writes these of its own accord


@dataclass(frozen=True, slots=True)
class _Row:
    """A window, or one light of it, as an export would have it now."""

    index: int  # of its window
    number: int  # of its light, or 0 for the whole window
    values: Stated
    also: Sequence[Stated]  # other values that say the same, as another kind of export has them
    inherited: Collection[str]


def returned(
    file: ProjectFile,
    before: Sequence[Stated],
    exported: Sequence[Stated],
    roles: Collection[str | None],
    answers: Mapping[str, str],
) -> tuple[ProjectFile, Merge]:
    """The project with what was changed in an export of it, whose columns have these `roles`.

    `before` are the windows of the project's own file. An export may be older than an edit, so an edit is asked about.
    """
    result, as_read = Merge(answers), {each["line"]: typed(each) for each in before}
    exported = without_our_columns(exported, file.windows)
    rows = [*_rows(file, {*map(mark_of, exported)})]
    names = {name for each in exported for name in each} - {*_NOT_EDITS}
    views = [part(each.values, (*names,)) for each in rows]
    pairs = Matching(views, [part(typed(each), (*names,)) for each in exported]).proposed
    found = [(rows[old], exported[new], _differences(rows[old], exported[new], roles)) for old, new in pairs.items()]
    defaults, shared = _of_the_project(file.defaults, found, result)
    windows: dict[int, Stated] = {}
    for row, cells, differences in sorted(found, key=lambda each: each[1]["line"]):
        own = windows.get(row.index, file.windows[row.index])
        edits = changes(as_read.get(own.get("line"), {}), typed(file.windows[row.index]))
        for each in differences:
            fields = (*(each.before | each.after),)
            if fields[0] in shared and fields[0] in row.inherited:
                continue
            if not (edits.keys() & {*fields, "lights"} or (row.number and edits)):
                _note(cells, each, result)
            elif not result.file_wins(
                f"{cells['line']}.{fields[0]}",
                cells,
                *(side or dict.fromkeys(fields) for side in (each.before, each.after)),
            ):
                continue
            own = _edited(f"{cells['line']}", own, row.number, each, result)
        if cells.get("faults") and own is not file.windows[row.index]:
            own = own | part(cells, ("faults",))
        windows[row.index] = own
    for index, own in enumerate(file.windows):
        edits = changes(as_read.get(own.get("line"), {}), typed(own))
        if index in windows or (edits and not result.file_wins(f"+{index}", own, edits, None)):
            result.windows.append(windows.get(index, own))
        else:
            result.gone.append(own)
    taken = set(pairs.values())
    result.new = [each for index, each in enumerate(exported) if index not in taken]
    result.windows += [inheriting(each, defaults) for each in result.new]
    return file.model_copy(update={"windows": result.windows, "defaults": defaults}), result


def inheriting(exported: Stated, defaults: Mapping[str, object]) -> Stated:
    """An export's row as a new window of the user's own, which leaves the project's values to the project."""
    shared = [name for name in exported if name in defaults and same(part(exported, (name,)), {name: defaults[name]})]
    return {name: value for name, value in unlinked(exported).items() if name not in shared}


@cache
def _our_headings() -> frozenset[str]:
    """Those under which an export has what this method does not read, so that it comes back as notes."""
    of_fields = (heading_of(name, translator(language)) for name in FIELDS for language in LANGUAGES)
    of_models = (text for label in OF_A_MODEL.values() for text in texts_of(label).values())
    return frozenset((*FIELDS, *OF_A_MODEL, *of_fields, *of_models))


def without_our_columns(exported: Sequence[Stated], windows: Sequence[Stated]) -> list[Stated]:
    """An export's rows without the notes that are only our own columns."""
    noted = (each.get("notes") for window in windows for each in (window, *(by_light(window) or {}).values()))
    ours = _our_headings() - {heading for notes in noted if isinstance(notes, dict) for heading in notes}
    found = []
    for row in exported:
        notes = {heading: text for heading, text in row.get("notes", {}).items() if heading not in ours}
        found.append(
            {name: value for name, value in row.items() if name != "notes"} | ({"notes": notes} if notes else {})
        )
    return found


def _rows(file: ProjectFile, marks: Collection[str]) -> Iterator[_Row]:
    """The project's rows. A window has one for each light if the export has such `marks` as F1/2."""
    project = project_of(file)
    for index, (stated, window) in enumerate(zip(file.windows, project.windows, strict=True)):
        lights, own = lights_of(window, project), {"quantity": 1} | typed(stated)
        head = part(own, ("id", "quantity"))
        apart = [_of_a_light(each, head | {"id": f"{window.id}/{each.number}"}) for each in lights]
        if any(mark_of(each) in marks for each in apart) and lights[0].is_divided:
            for light, values in zip(lights, apart, strict=True):
                yield _Row(index, light.number, values, [own], light.inherited)
            continue
        inherited = {name: text for light in lights for name, text in light.inherited.items()}
        whole, first = own | inherited | _notes(lights), _of_a_light(lights[0], head)
        is_as_a_light = not lights[0].is_divided and (window.measured or any(each.values for each in window.lights))
        yield _Row(index, 0, first if is_as_a_light else whole, [whole, first, own, dict(window.measured)], inherited)


def _of_a_light(light: Resolved, head: Stated) -> Stated:
    sides = {side: getattr(light.question, side) for side in SIDES} if light.question else {}
    return head | dict(light.values) | sides | _notes([light])


def notes_in_one_row(lights: Sequence[Resolved]) -> dict[str, str]:
    """The notes of a window and of these of its lights, by heading."""
    found: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for heading, text in (pair for light in lights for pair in light.window.notes_of(light.number).items()):
        found[heading][text] = None
    return {heading: "; ".join(texts) for heading, texts in found.items()}


def _notes(lights: Sequence[Resolved]) -> Stated:
    return {"notes": notes} if (notes := notes_in_one_row(lights)) else {}


def _differences(row: _Row, cells: Stated, roles: Collection[str | None]) -> list[Difference]:
    """What an export's row says otherwise than the project. A column that it lacks says nothing."""
    found, values = [], typed(cells)
    for group in groups(values, row.values):
        was, now = part(row.values, group), part(values, group)
        if group[0] in _NOT_EDITS or same(was, now) or (row.number and group[0] in ("id", *WINDOW_FIELDS - {"size"})):
            continue
        is_blank = not now and (group[0] not in (*roles, "notes") or group[0] in row.inherited)
        if not is_blank and not (now and any(same(part(each, group), now) for each in row.also)):
            found.append(Difference(was, now))
    return found


def _of_the_project(
    defaults: Mapping[str, object], found: Sequence[tuple[_Row, Stated, Sequence[Difference]]], result: Merge
) -> tuple[Stated, set[str]]:
    """The project's values, and the names of those that the export has otherwise in every row that inherits them."""
    values, shared = dict(defaults), set()
    for name, own in defaults.items():
        heirs = [
            [each.after for each in differences if name in each.after]
            for row, _, differences in found
            if name in row.inherited
        ]
        if heirs[1:] and all(heirs) and len({meanings(each[0]) for each in heirs}) == 1:
            shared.add(name)
            if result.file_wins(name, None, {name: own}, heirs[0][0]):
                values[name] = as_text(heirs[0][0][name])
    return values, shared


def _note(cells: Stated, difference: Difference, result: Merge) -> None:
    if not result.changed or result.changed[-1][0] is not cells:
        result.changed.append((cells, []))
    result.changed[-1][1].append(difference)


def _edited(name: str, window: Stated, number: int, difference: Difference, result: Merge) -> Stated:
    """The window with a value changed, in itself or in the light that the value is of."""
    fields, lights = (*(difference.before | difference.after),), by_light(window)
    group = SIZE_FIELDS if fields[0] in SIZE_FIELDS else fields
    number = number or (1 if lights and lights.keys() == {1} and lights[1].keys() & {*group} - {"notes"} else 0)
    if number and lights is not None and fields != ("quantity",):
        return with_lights(window, lights | {number: lights.get(number, {}) | dict.fromkeys(group) | difference.after})
    before = {field: value for field, value in window.items() if field != "lights"}
    after = {field: value for field, value in before.items() if field not in group} | difference.after
    unlisted = Merge(result.answers, questions=result.questions, open=result.open)
    return merged_window(name, before, window, after, unlisted) | part(window, ("copy_of",))
