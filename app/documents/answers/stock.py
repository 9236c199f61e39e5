"""The stock as JSON."""

from dataclasses import asdict
from typing import Self

from pydantic import ConfigDict, Field

from app.documents.answers.parts import Part
from app.glass.catalogue import MakersType, Package
from app.glass.stock import Stock
from app.glass.thermal import ug_of
from app.project.types import WindowType, known_types


class StockGlassOut(Part):
    glass: str
    price_index: float = Field(description="An index, not money.")
    max_area_m2: float | None = Field(description="In a sealed unit. Null: no limit but the sheet.")
    max_side_mm: float | None = Field(description="Likewise.")


class CoatingOut(Part):
    name: str
    emissivity: float | None = Field(description="The normal one.")
    solar_control: bool


class StockPackageOut(Part):
    code: str
    makeup: str
    specification: str
    price_index: float
    thickness_mm: float
    ug_w_m2k: float | None
    declared: dict[str, str] = Field(description="The maker's own figures, as they are written. They are only shown.")
    rw_db: float | None = Field(description="As the maker has measured it for the window with this glass.")
    rw_ctr_db: float | None
    g: float | None
    declared_with: list[str] = Field(description="The other sash's packages that those three hold with. Empty: any.")

    @classmethod
    def of(cls, package: Package) -> Self:
        return cls(
            code=package.code,
            makeup=str(package.makeup),
            specification=package.makeup.specification,
            price_index=package.price_index,
            thickness_mm=package.makeup.thickness_mm,
            ug_w_m2k=ug_of(package.makeup),
            declared=dict(package.declared),
            rw_db=package.rw_db,
            rw_ctr_db=package.rw_ctr_db,
            g=package.g,
            declared_with=[*package.declared_with],
        )


class TypeOut(Part):
    """With the fields of a window that it gives, such as `glazing` or `side_mm`."""

    model_config = ConfigDict(extra="allow")

    code: str
    edge_cover_mm: float | None
    outer_edge_cover_mm: float | None
    packages: list[str]
    outer_packages: list[str]
    min_frame_mm: list[float] | None = Field(description="The width and the height.")
    max_frame_mm: list[float] | None
    max_unit_kg: float | None

    @classmethod
    def of(cls, kind: WindowType) -> Self:
        sashes = {"glazing": kind.inner, "outer_glazing": kind.outer} if kind.outer else {}
        maker = kind.maker or MakersType(kind.code, sashes)
        return cls(
            code=maker.code,
            edge_cover_mm=maker.edge_cover_mm,
            outer_edge_cover_mm=maker.outer_edge_cover_mm,
            packages=[each.code for each in maker.packages],
            outer_packages=[each.code for each in maker.outer_packages],
            min_frame_mm=[*maker.min_frame_mm] if maker.min_frame_mm else None,
            max_frame_mm=[*maker.max_frame_mm] if maker.max_frame_mm else None,
            max_unit_kg=maker.max_unit_kg,
            **maker.values,
        )


class StockAnswer(Part):
    name: str
    fingerprint: str = Field(description="Changes whenever a figure in the stock does.")
    glass: list[StockGlassOut]
    cavities_mm: list[float]
    sheet_mm: list[float] = Field(description="No pane is larger.")
    coatings: list[CoatingOut]
    marks: dict[str, str] = Field(description="Those that the maker has added.")
    packages: list[StockPackageOut]
    types: list[TypeOut]

    @classmethod
    def of(cls, stock: Stock) -> Self:
        glass = [
            StockGlassOut(
                glass=str(each.pane),
                price_index=each.price_index,
                max_area_m2=each.max_area_m2,
                max_side_mm=each.max_side_mm,
            )
            for each in stock.glass
        ]
        return cls(
            name=stock.name,
            fingerprint=stock.fingerprint,
            glass=glass,
            cavities_mm=list(stock.cavities_mm),
            sheet_mm=list(stock.sheet_mm),
            coatings=[CoatingOut(**asdict(each)) for each in stock.catalogue.coatings.values()],
            marks=dict(stock.catalogue.own_marks),
            packages=list(map(StockPackageOut.of, stock.catalogue.packages)),
            types=list(map(TypeOut.of, known_types().values())),
        )
