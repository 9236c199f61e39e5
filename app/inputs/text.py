"""Free text, which is only ever shown."""

from typing import Annotated

from pydantic import BeforeValidator

from app.explain.message import msg
from app.inputs.problems import BadValue, printable

LONGEST_LINE = 200


def read_line(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise BadValue("string_type", msg("Give this as text."))
    if len(str(value)) > LONGEST_LINE:
        raise BadValue("too_long", msg("Give at most {most} characters.", most=LONGEST_LINE))
    return printable(str(value))


Line = Annotated[str, BeforeValidator(read_line)]
