"""What was perhaps meant by a size or by an unknown mark in a make-up, each offered with one click."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from app.en16612.load_fields import FOIL_NAMES
from app.explain.message import Message, msg
from app.glass.catalogue import in_use, own_catalogue, with_marks_gathered
from app.glass.makeup import Foil
from app.glass.pieces import unknown_mark_in
from app.inputs.modules import MODULE_MM, ModuleGrid, as_one_size, metres_meant, read_module_size, split_size
from app.inputs.numbers import SIDE
from app.inputs.problems import Problem, echo
from app.inputs.question import read_or_none
from app.locales.labels import FIELDS
from app.project.fields import FRAME_SIDES, SIDES
from app.web.form import Form, Result
from app.web.page import Page
from app.web.window_form import size_in


@dataclass(frozen=True, slots=True)
class Suggestion:
    said: Message
    label: Message
    link: str


def for_a_window(page: Page, values: Mapping[str, str]) -> Iterator[Suggestion]:
    """Offers the size that was perhaps meant: metres given as modules, or a whole size in one side's field."""
    way = size_in(values)
    if way == "modules":
        if metres := metres_meant(values.get("size", "")):
            size = "x".join(page.tr.number(side * 1000 / MODULE_MM) for side in metres)
            said = msg("1M is 100 mm. If you meant {width} × {height} metres:", width=metres[0], height=metres[1])
            yield Suggestion(said, _use(f"{size} M"), page.answer_link(page.path, values, size=size))
        return
    fields = SIDES if way == "mm" else FRAME_SIDES
    for field in fields:
        typed = values.get(field, "").strip()
        sides = read_or_none(split_size, typed)
        if read_or_none(read_module_size, typed):
            link = page.answer_link(page.path, {**values, field: ""}, size_in="modules", size=typed)
            said = msg("“{typed}” looks like a size in modules.", typed=echo(typed))
            yield Suggestion(said, msg("Give the size as modules"), link)
        elif sides and all(read_or_none(SIDE.read, side) for side in sides):
            link = page.answer_link(page.path, {**values, **dict(zip(fields, sides, strict=True))})
            said = msg("“{typed}” looks like both the width and the height.", typed=echo(typed))
            yield Suggestion(said, _use(" × ".join(sides)), link)


def for_a_table(page: Page, values: Mapping[str, str]) -> Iterator[Suggestion]:
    """Offers one size with a decimal comma, where that was read as two."""
    for field in ModuleGrid.model_fields:
        if one := as_one_size(values.get(field, "")):
            first, second = one.split(".")
            said = msg(
                "{field}: “{first},{second}” is read as two sizes, {first}M and {second}M.",
                field=FIELDS[field],
                first=first,
                second=second,
            )
            yield Suggestion(
                said, _use(f"{page.tr.number(float(one))}M"), page.answer_link(page.path, {**values, field: one})
            )


def _use(size: str) -> Message:
    return msg("Use {size}", size=size)


_MOST_MARKS = 5
_MEANINGS = {
    "none": msg("Nothing that matters"),
    "toughened": msg("Toughened"),
    "heat_strengthened": msg("Heat-strengthened"),
    "laminated": msg("Laminated"),
    **{str(foil): name for foil, name in FOIL_NAMES.items() if foil != Foil.UNKNOWN},
    "argon": msg("Argon"),
}


def unknown_marks(problems: Iterable[Problem]) -> list[str]:
    return [*dict.fromkeys(filter(None, (unknown_mark_in(each.message) for each in problems)))]


def with_meanings(form: Form[Result], page: Page) -> Form[Result]:
    """The form with the meanings to choose from, beside each field that has an unknown mark."""

    def link(mark: str, meaning: str) -> str:
        return page.answer_link(page.path, with_marks_gathered({**form.values, f"mark.{mark}": meaning}))

    marks = {each.field: mark for each in form.problems if (mark := unknown_mark_in(each.message))}
    return replace(form, meanings={field: lessons([mark], link)[mark] for field, mark in marks.items()})


def lessons(marks: Sequence[str], way: Callable[[str, str], str]) -> dict[str, list[tuple[Message | str, str]]]:
    """Each mark's possible meanings, each with what `way` makes of the mark and that meaning."""
    ours = own_catalogue().coatings
    coatings = [each.name for key, each in in_use().coatings.items() if each.emissivity or key not in ours]
    meanings: dict[str, Message | str] = {**_MEANINGS, **{name: name for name in coatings[:8]}}
    return {mark: [(label, way(mark, name)) for name, label in meanings.items()] for mark in marks[:_MOST_MARKS]}
