"""What fields and their choices are called, wherever they are shown."""

from collections.abc import Mapping
from typing import Any

from app.en16612.sizing.selection import Option
from app.explain.message import Message, msg
from app.explain.verdict import percent
from app.glass.makeup import Coating, Makeup, Treatment
from app.inputs.about import unit_of
from app.inputs.choices import Choice
from app.inputs.problems import Problem
from app.inputs.question import Question
from app.locales.translator import Translator
from app.project.fields import ABOUT as ABOUT

# A question's fields are declared with their own labels. These are the others.
FIELDS: dict[str, Message] = {
    # a form or a report
    "size_in": msg("Size given as"),
    "opaque_lights": msg("Opaque lights"),
    "opaque": msg("opaque"),
    "door_lights": msg("Lights that are doors"),
    "lights": msg("Lights"),
    "number": msg("Light"),
    "widths": msg("Widths"),
    "heights": msg("Heights"),
    "wind_from": msg("Wind load"),
    "stock": msg("Glass stock"),
    "project": msg("Project"),
    "offer": msg("Offer"),
    "designer": msg("Designer"),
    "date": msg("Date"),
    # one pane or one sealed unit under given loads
    "subject": msg("What to calculate"),
    "thickness_mm": msg("Thickness"),
    "pressure_kpa": msg("Pressure"),
    "outside_kpa": msg("Pressure outside"),
    "inside_kpa": msg("Pressure inside"),
    "isochore_kpa": msg("Isochore pressure"),
    "shear_transfer": msg("Shear transfer ω"),
    "shear_modulus_mpa": msg("Foil's shear modulus G"),
    "line_load_kn_m": msg("Line load"),
    "line_y_mm": msg("Line load's height"),
    "point_load_kn": msg("Point load"),
    "point_x_mm": msg("Point load from the left"),
    "point_y_mm": msg("Point load's height"),
    # a schedule's options, and the columns that only it has
    "method": msg("Method"),
    "file": msg("File"),
    "sheet": msg("Sheet"),
    "ground_level_m": msg("Ground level"),
    "same_glass_per_type": msg("One glass for each window type"),
    "issue": msg("Revision to issue"),
    "since": msg("Compared with revision"),
    "letter": msg("Revision"),
    "notes": msg("Notes"),
    "strict": msg("Refuse doubts"),
    "id": msg("Mark"),
    "quantity": msg("Quantity"),
    "quantity_part": msg("Part of the quantity"),
    "length_unit": msg("Unit of length"),
    "division": msg("Division"),
    "safety_glass": msg("Safety glass"),
    "clear_width_mm": msg("Clear width"),
    "clear_height_mm": msg("Clear height"),
    "clear_size": msg("Clear opening"),
    "frame_size": msg("Frame size"),
    "width_modules": msg("Width in modules"),
    "height_modules": msg("Height in modules"),
    "module_size": msg("Module size"),
} | {name: about.label for name, about in ABOUT.items()}
CHOICES: dict[str, Mapping[str, Message | str]] = {
    "size_in": {"mm": msg("Clear opening"), "modules": msg("Modules"), "frame": msg("Frame")},
    "wind_from": {"site": msg("From the site"), "direct": msg("Given directly")},
    "subject": {"pane": msg("One pane"), "unit": msg("Make-up")},
    "method": {"rt": msg("Card method"), "en16612": msg("Current method")},
}
CHOICES |= {name: about.names for name, about in ABOUT.items() if about.names}
READERS: dict[str, Choice[Any]] = {name: about.choice for name, about in ABOUT.items() if about.choice}

LEADING_ACTIONS = {
    "wind": msg("Led by wind"),
    "snow": msg("Led by snow"),
    "season": msg("Led by the seasons"),
    "permanent": msg("Permanent loads alone"),
    "broken_pane": msg("Top pane broken"),
    "line_load": msg("Led by the line load"),
    "point_load": msg("Led by the point load"),
    "broken_ply": msg("One ply broken"),
}
_OPTION_KINDS = {
    "annealed": msg("lightest annealed"),
    "toughened": msg("lightest toughened"),
    "heat_strengthened": msg("lightest heat-strengthened"),
    "toughened_inner": msg("inner pane toughened"),
    "cheapest": msg("cheapest"),
    "narrower_cavity": msg("narrower cavity"),
    "stiffer_foil": msg("stiffer foil, at an extra price"),
}

# The choices whose labels can be typed back in. The labels of the other two are a code and its description.
SPELLED_OUT = READERS.keys() - {"terrain", "zone"}


def option_kinds(option: Option) -> list[Message]:
    """The names of an option's kinds, and what it needs. One with no toughened glass is not called toughened."""
    named = _OPTION_KINDS
    if not any(Treatment.TOUGHENED in pane.treatments for pane in option.makeup.panes):
        named = named | {"toughened": msg("lightest heat-strengthened")}
    waiting = [msg("needs a bearing handrail or a test")] if option.check.needs else []
    return [*(named[kind] for kind in option.kinds), *waiting]


def label_of(field: str, tr: Translator) -> str:
    return tr(FIELDS.get(field, field))


def heading_of(field: str, tr: Translator) -> str:
    return label_of(field, tr) + (f" ({unit_of(field)})" if unit_of(field) else "")


def show_value(field: str, value: object, tr: Translator) -> str:
    """A field's value as a reader sees it: a choice by its name, a number with its unit."""
    if isinstance(value, bool):
        return tr(msg("yes") if value else msg("no"))
    if field == "marks" and isinstance(value, tuple):
        return "; ".join(map("=".join, value))
    if isinstance(value, Makeup):
        return value.specification
    if named := CHOICES.get(field, {}).get("" if value is None else str(value)):
        return tr(named)
    unit = unit_of(field)
    return tr.format_field(str(value) if isinstance(value, Coating) else value, "") + (
        unit if unit in ("", "°") else f"\u00a0{unit}"
    )


def show_fields(values: Mapping[str, object], tr: Translator) -> list[tuple[str, str]]:
    return [(label_of(field, tr), show_value(field, value, tr)) for field, value in values.items()]


def show_inputs(question: Question, tr: Translator) -> list[tuple[str, str]]:
    """Label and value of each field that has a value."""
    return show_fields({field: value for field, value in question if value is not None}, tr)


def show_utilisation(utilisation: float, tr: Translator) -> str:
    return f"{tr.number(percent(utilisation))} %"


def show_problem(problem: Problem, tr: Translator) -> str:
    """The field and the cause, for where the message does not stand beside its field."""
    message, named = problem.message, CHOICES.get(problem.field, {})
    if tr.language != "en" and problem.field in SPELLED_OUT and "options" in message.params:
        message = Message(
            message.template, {**message.params, "options": tuple(name for value, name in named.items() if value)}
        )
    return f"{label_of(problem.field, tr)}: {tr(message)}" if problem.field else tr(message)
