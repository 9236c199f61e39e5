"""Reads what format 2 adds to a stock file: coatings, marks, packages and window types."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from app.explain.message import msg
from app.glass.catalogue import Catalogue, Kind, MakersType, Package, key_of, own_catalogue, read_mark, using
from app.glass.entries import PRICE, bad, entry, figure, list_of, named_entries, refuse_other_keys, table_of
from app.glass.finish import Coating, Gas
from app.glass.notation import read_one_sash
from app.glass.stock import Stock
from app.inputs.choices import read_yes_or_no
from app.inputs.numbers import Number
from app.inputs.problems import echo, missing, printable

CATALOGUE_KEYS = ("coatings", "marks", "packages", "types")
MOST_COATINGS, MOST_MARKS, MOST_PACKAGES, MOST_TYPES = 100, 500, 500, 200

_COATING_KEYS = ("name", "emissivity", "solar_control")
_PACKAGE_KEYS = ("code", "makeup", "price_index", "declared")
_TYPE_KEYS = ("code", "edge_cover_mm", "outer_edge_cover_mm", "packages", "outer_packages")
_EMISSIVITY, _EDGE_COVER = Number("", 0.005, 0.9), Number("mm", 0, 100)
_LONGEST_TEXT, _MOST_DECLARED = 60, 20

Entry = TypeVar("Entry")


def read_catalogue(table: Mapping[str, Any], stock: Stock) -> Catalogue:
    """A type's fields are checked by `project/makers_stock.py`, which knows a window's."""
    coatings = _each(table, "coatings", "name", MOST_COATINGS, _coating)
    catalogue = own_catalogue().with_coatings(tuple(coatings.values()))
    with entry("marks"):
        marks = table_of(table.get("marks", {}), ("KN", "…"))
        list_of([*marks], 0, MOST_MARKS)
    for mark, name in marks.items():
        with entry(f"marks ({echo(mark)})"):
            catalogue = catalogue.with_marks(((mark, str(catalogue.meaning(name))),))
    catalogue = replace(catalogue, fingerprint=stock.fingerprint)
    with using(catalogue):
        packages = _each(table, "packages", "code", MOST_PACKAGES, lambda each: _package(each, stock))
    types = _each(table, "types", "code", MOST_TYPES, lambda each: _type(each, packages))
    return replace(catalogue, packages=tuple(packages.values()), types=types)


def _each(table: Mapping[str, Any], key: str, name: str, most: int, read: Callable[[Any], Entry]) -> dict[str, Entry]:
    found: dict[str, Entry] = {}
    for place, each in named_entries(table, key, name, 0, most):
        with entry(place):
            made = read(each)
            if found.setdefault(key_of(getattr(made, name)), made) is not made:
                raise bad(msg("This is listed twice."))
    return found


def _coating(value: object) -> Coating:
    own = table_of(value, _COATING_KEYS)
    refuse_other_keys(own, _COATING_KEYS)
    with entry("name"):
        name = read_mark(own.get("name", ""))
        if name.lower() in (*Kind, *Gas):
            raise bad(msg("This word has a meaning of its own."))
    with entry("solar_control"):
        solar_control = read_yes_or_no(own.get("solar_control", False))
    return Coating(name, figure(own, "emissivity", _EMISSIVITY) if "emissivity" in own else None, solar_control)


def _package(value: object, stock: Stock) -> Package:
    own = table_of(value, _PACKAGE_KEYS)
    refuse_other_keys(own, _PACKAGE_KEYS)
    with entry("code"):
        code = _text(own.get("code"))
    with entry("makeup"):
        makeup = replace(read_one_sash(own.get("makeup")), as_read=None)
    with entry("declared"):
        declared = table_of(own.get("declared", {}), ("g", "Rw", "…"))
        list_of([*declared], 0, _MOST_DECLARED)
        figures = tuple((_text(name), _text(each)) for name, each in declared.items())
    price = figure(own, "price_index", PRICE) if "price_index" in own else stock.price_index(makeup)
    if price is None:
        raise bad(msg("Give its price_index, as some of its panes are not in the stock."))
    return Package(code, makeup, price, figures)


def _type(value: object, packages: Mapping[str, Package]) -> MakersType:
    own = table_of(value, _TYPE_KEYS)

    def listed(key: str) -> tuple[Package, ...]:
        with entry(key):
            codes = list(map(_text, list_of(own.get(key, []), 0, MOST_PACKAGES)))
            for code in (code for code in codes if key_of(code) not in packages):
                raise bad(msg("There is no package “{code}”.", code=echo(code)))
            return tuple({key_of(code): packages[key_of(code)] for code in codes}.values())

    with entry("code"):
        code = _text(own.get("code"))
    inner, outer = (figure(own, key, _EDGE_COVER) if key in own else None for key in _TYPE_KEYS[1:3])
    values = {name: each for name, each in own.items() if name not in _TYPE_KEYS}
    return MakersType(code, values, inner, outer, listed("packages"), listed("outer_packages"))


def _text(value: object) -> str:
    if value is None:
        raise missing()
    text = " ".join(printable(str(value)).split()) if isinstance(value, str | int | float) else ""
    if not 0 < len(text) <= _LONGEST_TEXT or not key_of(text):
        raise bad(msg("Give a text of at most {most} characters.", most=_LONGEST_TEXT))
    return text
