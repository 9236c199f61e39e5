"""Turns messages and numbers into one language's text."""

import math
from functools import cache, cached_property
from importlib.resources import files
from string import Formatter
from typing import Any, Literal

from app.explain.message import Message, Translated
from app.explain.step import Step

Language = Literal["fi", "sv", "en"]
LANGUAGES: dict[Language, str] = {"fi": "Suomi", "sv": "Svenska", "en": "English"}
_DECIMAL_MARKS: dict[Language, str] = {"fi": ",", "sv": ",", "en": "."}

STEP_DIGITS = 4


class Translator(Formatter):
    """One language's texts and numbers. Its catalogue is read on first use, so English needs none."""

    def __init__(self, language: Language) -> None:
        self.language, self.decimal_mark = language, _DECIMAL_MARKS[language]
        self._symbols = str.maketrans({".": self.decimal_mark, "-": "−", "_": "\u202f"})

    def __call__(self, message: Message | str) -> str:
        """A message as text. A plain string is somebody's own, and stays as it is."""
        return message if isinstance(message, str) else self.gettext(message.template, **message.params)

    def __reduce__(self) -> tuple[object, tuple[Language]]:
        """Sent to another process, it becomes that process's own."""
        return translator, (self.language,)

    def gettext(self, template: str, /, **params: object) -> str:
        translated = self._catalogue.get(template, template)
        return self.vformat(translated, (), params) if params else translated

    def number(self, value: float, decimals: int | None = None) -> str:
        """A number as text, with the given decimals or as many as it has (up to six).

        Only numbers of five digits or more are grouped, and with a space, so that they can be typed back in.

        >>> Translator("fi").number(-1200.5), Translator("en").number(30000, 1)
        ('−1200,5', '30\\u202f000.0')
        """
        grouping = "_" if abs(value) >= 10_000 else ""
        value *= 1 + 1e-13  # a half rounds up, as people expect, not to the even digit
        text = f"{value:z{grouping}.{6 if decimals is None else decimals}f}"
        return (text.rstrip("0").rstrip(".") if decimals is None else text).translate(self._symbols)

    def significant(self, value: float) -> str:
        """A number with enough digits to follow a step on a pocket calculator."""
        if value == 0:
            return "0"
        return self.number(round(value, max(0, STEP_DIGITS - 1 - math.floor(math.log10(abs(value))))))

    def result(self, step: Step) -> str:
        return "–" if step.value is None else f"{self.significant(step.value)} {step.unit}".strip()

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Message):
            return self(value)
        if isinstance(value, Translated):
            return value.texts.get(self.language) or value.texts.get("en", "")
        if isinstance(value, tuple):
            return ", ".join(self.format_field(item, format_spec) for item in value)
        if isinstance(value, int | float):
            return self.number(value, int(format_spec[1:-1]) if format_spec else None)
        return str(value)

    @cached_property
    def _catalogue(self) -> dict[str, str]:
        if self.language == "en":
            return {}
        from babel.messages.pofile import read_po

        with (files("app.locales") / f"{self.language}.po").open("rb") as file:
            return {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string}


@cache
def translator(language: Language) -> Translator:
    return Translator(language)


def choose_language(asked: str | None, accept_language: str, default: Language) -> Language:
    """The language asked for by name, else the client's favourite among ours, else the default.

    >>> choose_language(None, "de, en;q=0.5, sv-FI;q=0.8", "fi")
    'sv'
    """
    wishes = [(math.inf, asked)] if asked else []
    for wish in accept_language.split(",") if accept_language else ():
        tag, _, weight = wish.replace(" ", "").partition(";q=")
        try:
            wishes.append((float(weight or 1), tag))
        except ValueError:
            continue
    for quality, tag in sorted(wishes, key=lambda wish: -wish[0]):
        for language in LANGUAGES:
            if quality > 0 and tag.lower().replace("_", "-").partition("-")[0] == language:
                return language
    return default
