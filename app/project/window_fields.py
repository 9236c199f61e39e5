"""The fields that a window has besides those of its lights."""

from typing import Annotated

from pydantic import BeforeValidator, Field, WithJsonSchema

from app.explain.message import msg
from app.inputs.about import About
from app.inputs.modules import read_module_size
from app.inputs.numbers import SIDE, Length
from app.inputs.question import Question
from app.project.types import WindowType, unknown_type, window_type

FRAME_SIDES = ("frame_width_mm", "frame_height_mm")

# Whether its glass is in range is told once the deductions are known.
_FrameMm = Annotated[float, Length("mm", 10, 2 * SIDE.high)]


def _read_type(text: object) -> WindowType:
    if found := window_type(str(text)):
        return found
    raise unknown_type(text)


class WindowFields(Question):
    type: Annotated[
        Annotated[WindowType, BeforeValidator(_read_type), WithJsonSchema({"type": "string"})] | None,
        About(
            msg("Window type"),
            everyday="tyyppi, ikkunatyyppi, ikkunan tyyppi, malli, tuote, nimike, kuvaus, typ, fönstertyp, modell,"
            " produkt, benämning, beskrivning, type, window type, type name, family and type, model, product,"
            " description, family, perhe, perhe ja tyyppi, familj, familj och typ",
        ),
    ] = Field(None, description="MSE, MS2E or MEK.")
    size: Annotated[
        Annotated[
            tuple[float, float],
            BeforeValidator(lambda text: read_module_size(str(text))),
            WithJsonSchema({"type": "string", "examples": ["12x14"]}),
        ]
        | None,
        About(msg("Size")),
    ] = Field(None, description="In modules, like `12x14`.")
    frame_width_mm: Annotated[_FrameMm | None, About(msg("Frame width"))] = Field(
        None, description="The module size less 10 mm."
    )
    frame_height_mm: Annotated[_FrameMm | None, About(msg("Frame height"))] = None


WINDOW_FIELDS = frozenset(WindowFields.model_fields)
