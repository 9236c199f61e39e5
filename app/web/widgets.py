"""How a form shows a declared field, so that a new one needs no change in a template."""

from dataclasses import dataclass
from typing import Literal

from app.en16612.questions import FRESH_FORM, SizeQuestion
from app.explain.message import msg
from app.locales.labels import ABOUT
from app.locales.translator import Translator
from app.project.methods import YES_OR_NO_FIELDS
from app.rt.window import CardQuestion

_FIELDS = CardQuestion.model_fields | SizeQuestion.model_fields
_DEFAULTS = {name: info.default for name, info in _FIELDS.items() if not info.is_required()}


@dataclass(frozen=True, slots=True)
class Widget:
    """`blank` is a text's placeholder, or a choice's first option, which leaves the field out."""

    kind: Literal["tick", "select", "text"]
    hint: str
    blank: str
    keys: str
    when: str


def widget_of(name: str, tr: Translator) -> Widget:
    about, default = ABOUT[name], _DEFAULTS.get(name)
    kind: Literal["tick", "select", "text"] = (
        "tick" if name in YES_OR_NO_FIELDS else "select" if any(about.names) else "text"
    )
    if about.blank or default is None or kind == "tick":
        blank = tr(about.blank or "")
    elif kind == "select":
        blank = tr(msg("Default: {value}", value=about.names[str(default)]))
    else:
        blank = tr.number(default)
    return Widget(kind, tr(about.hint or ""), blank, about.keys, " ".join(about.when))


def fields_in(*groups: str) -> tuple[str, ...]:
    return tuple(name for name, about in ABOUT.items() if about.group in groups)


def is_as_it_began(name: str, text: str) -> bool:
    return text.strip() in ("", FRESH_FORM.get(name), str(_DEFAULTS.get(name, "")))
