"""The glass to order for a light, and for a whole schedule, as JSON."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import Field

from app.documents.answers.parts import NoticeOut, Part, notices_out
from app.explain.verdict import Verdict
from app.plate.outline import Shape
from app.project.calculate import Calculated
from app.project.glass import SashName, Unit
from app.project.light import Light
from app.project.order import OrderLine, as_ordered, glass_of, remarks_of
from app.project.ordered import OrderedUnit, in_words
from app.project.packages import every_package

if TYPE_CHECKING:
    from app.documents.listing.order import Order


class UnitOut(Part):
    sash: SashName
    makeup: str | None = Field(description="Null by the card, which gives no cavity.")
    specification: str = Field(description="What to order, in words that a factory can read.")
    package: str | None = Field(description="Its code, if it is one of its type's.")
    glass_width_mm: float | None = Field(description="As it is cut. Null until a frame's edge cover is given.")
    glass_height_mm: float | None
    thickness_mm: float | None = Field(description="Over all. Null by the card, unless it is a single pane.")
    weight_kg: float = Field(description="As it is cut, or else of the clear opening's glass.")
    ug_w_m2k: float | None


class PackageOut(Part):
    code: str
    sash: SashName
    verdict: Verdict
    utilisation: float | None


Packages = Annotated[
    list[PackageOut] | None, Field(description="With `packages=true`: its type's, or else the stock's.")
]


def packages_out(calculated: Calculated) -> list[list[PackageOut]]:
    """For each light, every package with its verdict there."""
    lights = calculated.lights
    tried = every_package([each.resolved for each in lights], [each.chosen for each in lights], calculated.stock)
    return [
        [
            PackageOut(code=each.package.code, sash=each.sash, verdict=verdict, utilisation=each.utilisation)
            for each, verdict in light.verdicts_of(own)
        ]
        for light, own in zip(lights, tried, strict=True)
    ]


class OrderLineOut(Part):
    mark: str
    quantity: int
    sash: SashName
    package: str | None
    specification: str
    width_mm: float
    height_mm: float
    size_is: Literal["cutting_size", "clear_opening"]
    clear_width_mm: float
    clear_height_mm: float
    shape: Shape
    low_side_mm: float | None
    low_side_at: Literal["left", "right"] | None = Field(description="From outside. Null unless a model tells it.")
    template: list[tuple[float, float]] = Field(
        description="A model's true outline, as `size_is` says: its corners in mm, anticlockwise as seen from outside."
    )
    thickness_mm: float | None
    weight_kg: float | None = Field(description="Of one. Null only if a cancelled line's glass can no longer be read.")
    ug_w_m2k: float | None
    requirements: list[NoticeOut] = Field(
        description="What the factory must do besides: `edge_finish`, `handrail_or_test`, `interlayer`,"
        " `left_to_supplier` or `template`."
    )
    conditions: list[str] = Field(description="The codes of the `order_conditions` that it rests on.")
    remarks: list[str] = Field(description="The architect's, of its windows.")
    ids: list[str] = Field(description="Of the windows that it goes in.")
    lines: list[int]
    new: int = Field(description="How many of them a project's revision did not have. With none, all of them.")


class ConditionOut(NoticeOut):
    ids: list[str] = Field(description="Of the windows that it concerns.")


class RemarkOut(Part):
    text: str
    ids: list[str]


class ChangeOut(ConditionOut):
    line: str = Field(description="The order line's `mark`, if it concerns one.")


class OrderOut(Part):
    project: str | None = Field(description="Its name.")
    date: str | None = Field(description="Its revision's, or else its own.")
    revision: str | None = Field(description="The letter of the revision that the project is exactly as.")
    since: str | None = Field(description="The letter of the revision that it is compared with.")
    order_conditions: list[ConditionOut] = Field(description="What the ordered glass rests on, each once.")
    order_remarks: list[RemarkOut] = Field(description="The architect's remarks on the ordered glass, each once.")
    order_changes: list[ChangeOut] = Field(description="Clarifications, new marks and changed remarks. None is glass.")
    order_lines: list[OrderLineOut] = Field(description="Equal units counted together, of the rows that are `ok`.")
    cancelled_lines: list[OrderLineOut] = Field(description="The compared revision's units that are not needed now.")


def units_out(light: Light) -> list[dict[str, Any]]:
    """A light's units, each shaped as a `UnitOut`. A long schedule has no time to make models of them."""
    return [
        _described(unit := as_ordered(light, glass), glass)
        | {
            "specification": glass.full_specification,  # as it has no requirements to say its foil
            "makeup": str(glass.makeup) if glass.makeup else None,
            "glass_width_mm": unit.cut.width_mm if unit.cut else None,
            "glass_height_mm": unit.cut.height_mm if unit.cut else None,
        }
        for glass in light.units
    ]


def order_out(order: "Order") -> dict[str, Any]:
    """The order, shaped as an `OrderOut`."""
    tr, issued, changes = order.tr, order.calculated.issued, order.calculated.changes
    return {
        "project": order.project or None,
        "date": order.stated_date or None,
        "revision": issued.letter if issued else None,
        "since": changes.since.letter if changes else None,
        "order_conditions": [
            {"code": each.code, "message": tr(each.message), "ids": _ids(each.lights)} for each in order.conditions
        ],
        "order_remarks": [{"text": text, "ids": _ids(lights)} for text, lights in order.remarks.items()],
        "order_changes": [
            {"code": each.code, "message": tr(each.message), "ids": each.ids, "line": each.line}
            for each in (changes.noted if changes else ())
        ],
        "order_lines": [_line_out(line, order) for line in order.lines],
        "cancelled_lines": [_line_out(line, order) for line in order.cancelled],
    }


def _ids(lights: Iterable[Light]) -> list[str]:
    return list(dict.fromkeys(light.id for light in lights if light.id))


def _line_out(line: OrderLine, order: "Order") -> dict[str, Any]:
    unit, size = line.unit, line.unit.size
    return {
        "mark": line.mark,
        "quantity": line.quantity,
        "new": line.new,
        **_described(unit, glass_of(line)),
        "width_mm": size.width_mm,
        "height_mm": size.height_mm,
        "size_is": "cutting_size" if unit.cut else "clear_opening",
        "clear_width_mm": unit.clear.width_mm,
        "clear_height_mm": unit.clear.height_mm,
        "shape": size.shape,
        "low_side_mm": size.low_side_mm,
        "low_side_at": unit.low_side_at,
        "template": unit.corners,
        "requirements": notices_out(in_words(unit.requirements), order.tr),
        "conditions": list(dict.fromkeys(order.conditions[each - 1].code for each in order.condition_numbers(line))),
        "remarks": list(dict.fromkeys(text for light in line.rows for text in remarks_of(light.notes))),
        "ids": _ids(line.rows) if line.rows else line.marks,
        "lines": list(dict.fromkeys(light.line for light in line.rows)),
    }


def _described(unit: OrderedUnit, glass: Unit | None) -> dict[str, Any]:
    return {
        "sash": unit.sash,
        "package": unit.package,
        "specification": unit.specification,
        "thickness_mm": glass and glass.thickness_mm,
        "weight_kg": glass and glass.weight_kg_m2 * unit.area_m2,
        "ug_w_m2k": glass and glass.ug_w_m2k,
    }
