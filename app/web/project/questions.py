"""What the editor asks of a window. Windows that are asked the same question stand together in its list."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from app.en16612.rules.frameless import HANDRAIL_NEED
from app.explain.message import msg
from app.explain.verdict import Need
from app.inputs.problems import Problem
from app.inputs.question import Values
from app.locales.labels import ABOUT, label_of
from app.locales.translator import Translator
from app.project.fields import NEEDED, SIZE_FIELDS, YES_OR_NO_FIELDS
from app.project.light import Light
from app.project.project import Project
from app.project.remarks import TOPICS, UNKNOWN_TYPE, Remark
from app.web.current_form import askings
from app.web.form import YES_NO_OR_UNSAID
from app.web.page import Page
from app.web.project.fields import described, shown

# Where an answer for all of a question's marks is written: into those windows, or else among the project's values.
Scope = Literal["windows", "project", "site"]

_YES_OR_NO = {*YES_OR_NO_FIELDS, *YES_NO_OR_UNSAID}
_TO_THE_SUPPLIER = "left_to_supplier"
_FOR_THE_SUPPLIER = msg(
    "These cannot be calculated here. Left to the supplier, each is named on its line of the order."
)
# What a window is decides what else it is asked, so the words come before the fields.
_ORDER = {name: rank for rank, name in enumerate(("site", *TOPICS, *ABOUT, "supplier"))}


@dataclass(frozen=True, slots=True)
class OpenQuestion:
    """A question that several windows may share. It is answered by giving its `fields`, or by one of its `buttons`."""

    key: str
    rank: int
    title: str
    said: str
    fields: tuple[str, ...] = ()
    buttons: tuple[str, ...] = ()
    scope: Scope = "windows"


@dataclass(frozen=True, slots=True)
class Ask:
    """A question as one window is asked it: what is quoted beside its mark, and what each button writes."""

    question: OpenQuestion
    quoted: str = ""
    answers: Sequence[Values] = ()


def site_fields(project: Project) -> set[str]:
    """The fields that are given once for a whole project, and that its windows cannot do without."""
    return {"ground_snow_kpa", *(group[0] for group in NEEDED[project.method])} - {"glazing"}


def lacking_site(light: Light, project: Project) -> list[Problem]:
    """The light's problems that giving the project's site would mend."""
    return [each for each in light.problems if each.code == "missing" and each.field in site_fields(project)]


def asks_of(lights: Sequence[Light], project: Project, tr: Translator) -> Iterator[Ask]:
    """The window's open remarks, the values that it lacks, and its demands for the supplier.

    The doubts of the project's file are not among them, since they are answered for the file as a whole.
    """
    first = lights[0]
    yield from (_of_a_remark(remark, tr) for remark in first.resolved.remarks)
    elsewhere = {*SIZE_FIELDS, *(name for remark in first.resolved.remarks for name in remark.asks)}
    needs = [Need(each.field, each.message) for light in lights for each in light.problems if each.code == "missing"]
    needs += [need for light in lights for need in light.needs if need not in project.holding_back(first.window)]
    by_fields: dict[tuple[str, ...], dict[str, Need]] = {}
    for need in needs:
        if need == HANDRAIL_NEED:
            continue
        if need.field not in elsewhere and (fields := askings([need])[0].fields):
            by_fields.setdefault(fields, {})[need.field] = need
    if HANDRAIL_NEED in needs:
        yield _of_the_handrail(tr)
    for fields, named in by_fields.items():
        if fields == (_TO_THE_SUPPLIER,):
            yield _of_the_demands(lights, named, tr)
        else:
            yield _of_a_field(next(iter(named.values())), fields, project, tr)


def accepted_values(lights: Sequence[Light]) -> dict[str, object]:
    """What accepting each of the window's assumed readings writes into it."""
    assumed = (remark.answers[0].values for remark in lights[0].resolved.remarks if remark.assumes)
    return {name: value for values in assumed for name, value in values.items()}


def _of_a_remark(remark: Remark, tr: Translator) -> Ask:
    key = " ".join((remark.topic, *remark.asks, *(answer.way for answer in remark.answers)))
    buttons = tuple(tr(answer.label) for answer in remark.answers)
    buttons = (f"✓ {buttons[0]}", *buttons[1:]) if remark.assumes else buttons
    question = OpenQuestion(key, _ORDER[remark.topic], "", tr(remark.said), remark.asks, buttons)
    quoted = tr(msg("“{quoted}”", quoted=remark.quoted))
    if remark.assumes and remark.topic != UNKNOWN_TYPE:
        quoted += f" → {_in_words(remark.answers[0].values, tr)}"
    return Ask(question, quoted, [answer.values for answer in remark.answers])


def _of_a_field(need: Need, fields: tuple[str, ...], project: Project, tr: Translator) -> Ask:
    """Asks for a value that is lacking. A yes or a no is answered by buttons, as is a box that settles it."""
    name, said = need.field, tr(need.message)
    typed = tuple(each for each in fields if each not in _YES_OR_NO)
    buttons = {label_of(each, tr): {each: "true"} for each in fields if each not in typed}
    if name in _YES_OR_NO:
        buttons = {tr(msg("Yes")): {name: "true"}, tr(msg("No")): {name: "false"}}
    is_site = name in site_fields(project) and name not in project.defaults
    scope: Scope = "site" if is_site else "windows"
    rank = _ORDER["site" if is_site else name]
    question = OpenQuestion(f"{scope} {name} {said}", rank, label_of(name, tr), said, typed, tuple(buttons), scope)
    return Ask(question, answers=[*buttons.values()])


def _of_the_demands(lights: Sequence[Light], names: Iterable[str], tr: Translator) -> Ask:
    given = {name: value for light in lights for name, value in light.values.items()}
    title, button = tr(msg("Demands for the supplier")), tr(msg("Leave to the supplier"))
    question = OpenQuestion("supplier", _ORDER["supplier"], title, tr(_FOR_THE_SUPPLIER), (), (button,), "project")
    return Ask(question, _in_words({name: given[name] for name in names}, tr), [{_TO_THE_SUPPLIER: "true"}])


def _of_the_handrail(tr: Translator) -> Ask:
    ways = {
        tr(msg("Use an ionoplast foil")): {"interlayer": "ionoplast"},
        tr(msg("Leave to the supplier")): {_TO_THE_SUPPLIER: "true"},
    }
    title, said = tr(msg("A railing with broken glass")), tr(HANDRAIL_NEED.message)
    return Ask(OpenQuestion("handrail", _ORDER[_TO_THE_SUPPLIER], title, said, (), (*ways,)), answers=[*ways.values()])


def _in_words(values: Mapping[str, object], tr: Translator) -> str:
    return "; ".join(f"{label_of(name, tr)}: {shown(name, value, tr)}" for name, value in values.items() if value != "")


class Asker:
    """Turns asks into what the scripts get. Each question is drawn once, however many windows are asked it."""

    def __init__(self, page: Page) -> None:
        self._page = page
        self._drawn: dict[OpenQuestion, str] = {}

    def __call__(self, ask: Ask) -> dict[str, Any]:
        question = ask.question
        if question not in self._drawn:
            fields = [described(name, self._page.tr) for name in question.fields]
            self._drawn[question] = self._page.render("project/question.html", question=question, fields=fields)
        about = {"key": question.key, "rank": question.rank, "scope": question.scope, "html": self._drawn[question]}
        return about | {"quoted": ask.quoted, "answers": list(ask.answers)}
