"""Reads a stock and its catalogue from a TOML file, so that a fault names its place. docs/stock.md has the format."""

import codecs
import operator
import tomllib
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar

from app.explain.message import Message, msg
from app.glass.catalogue import Catalogue, Kind, MakersType, Package, key_of, own_catalogue, read_mark, using
from app.glass.cutting import EDGE_COVER
from app.glass.layers import CAVITY
from app.glass.makeup import Coating, Foil, Gas, Pane
from app.glass.notation import read_one_sash
from app.glass.stock import Stock, StockGlass
from app.inputs.choices import read_yes_or_no
from app.inputs.numbers import Length, Number
from app.inputs.problems import BadValue, Problem, Refusal, echo, missing, printable

FORMAT = 3
MOST_GLASSES = 80  # a triple unit has the cube of this to choose from
MOST_CAVITIES = 20

_OWN_FILE = Path(__file__).with_name("stock.toml")
_LARGEST_FILE_BYTES = 1024 * 1024
_LONGEST_NAME = 80
_STANDARD_SHEET_MM = [6000, 3210]
_AREA, _SIDE = Number("m²", 0.01, 100), Length("mm", 50, 20_000)
_KEYS = ("format", "name", "cavities_mm", "sheet_mm", "glass")
_GLASS_KEYS = ("glass", "price_index", "max_area_m2", "max_side_mm")


@cache
def own_stock() -> Stock:
    return read_stock(_OWN_FILE)


def read_stock(path: Path | None) -> Stock:
    """Reads a stock file, or with no path our own.

    A fault is a refusal that names the file, the entry and the cause.
    """
    if path is None:
        return own_stock()
    try:
        return _stock(_table(path), path.stem)
    except BadValue as error:
        raise unusable(path, error.message) from None


def unusable(path: Path, cause: Message) -> Refusal:
    message = msg("The stock file {file} cannot be used. {cause}", file=str(path), cause=cause)
    return Refusal(Problem("", "invalid_stock", message))


def _table(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            content = file.read(_LARGEST_FILE_BYTES + 1)
        if len(content) > _LARGEST_FILE_BYTES:
            raise bad(msg("It is larger than {size} KiB.", size=_LARGEST_FILE_BYTES // 1024))
        wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return tomllib.loads(content.decode("utf-16" if wide else "utf-8-sig"))
    except OSError as error:
        raise bad(msg("It could not be opened ({cause}).", cause=str(error.strerror))) from None
    except UnicodeDecodeError:
        raise bad(msg("Save it in the UTF-8 encoding.")) from None
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise bad(msg("This is not valid TOML ({cause}).", cause=str(error))) from None


def _stock(table: Mapping[str, Any], default_name: str) -> Stock:
    with entry("format"):
        _require_our_format(table.get("format"))
    if newer := next(_too_new(table), None):
        raise bad(msg("“{key}” needs format {version}. Change the file's first line.", key=newer, version=FORMAT))
    refuse_other_keys(table, (*_KEYS, *CATALOGUE_KEYS))
    with entry("cavities_mm"):
        cavities_mm = tuple(sorted(set(map(CAVITY.read, list_of(table.get("cavities_mm"), 1, MOST_CAVITIES)))))
    with entry("sheet_mm"):
        short_mm, long_mm = sorted(map(_SIDE.read, list_of(table.get("sheet_mm", _STANDARD_SHEET_MM), 2, 2)))
    by_pane: dict[Pane, StockGlass] = {}
    for place, each in named_entries(table, "glass", "glass", 1, MOST_GLASSES):
        with entry(place), using(own_catalogue()):
            glass = _glass(each)
            if by_pane.setdefault(glass.pane, glass) is not glass:
                raise bad(msg("This glass is listed twice."))
    figures = [(str(each.pane), each.price_index, each.max_area_m2, each.max_side_mm) for each in by_pane.values()]
    own = {key: table[key] for key in CATALOGUE_KEYS if table.get(key)}
    fingerprint = sha256(repr((figures, cavities_mm, long_mm, short_mm, *own.items())).encode()).hexdigest()[:8]
    stock = Stock(
        name=printable(str(table.get("name", ""))).strip()[:_LONGEST_NAME] or default_name,
        fingerprint=fingerprint,
        glass=tuple(by_pane.values()),
        cavities_mm=cavities_mm,
        sheet_mm=(long_mm, short_mm),
    )
    return replace(stock, catalogue=read_catalogue(own, stock)) if own else stock


def _require_our_format(version: object) -> None:
    if type(version) is not int or version < 1:
        raise bad(msg("Begin the file with the line “format = {version}”.", version=FORMAT))
    if version > FORMAT:
        raise bad(
            msg("Format {theirs} is newer than this program's {ours}. Upgrade Lasimitta.", theirs=version, ours=FORMAT)
        )


def _too_new(table: Mapping[str, Any]) -> Iterator[str]:
    """The keys that the file's format does not have, so that an earlier program would misread or refuse it."""
    if table["format"] == 1:
        yield from (key for key in CATALOGUE_KEYS if key in table)
    for name, keys in (("packages", _MEASURED_KEYS), ("types", _LIMIT_KEYS)) if table["format"] == 2 else ():
        entries = table[name] if isinstance(table.get(name), list) else []
        yield from (key for each in entries if isinstance(each, dict) for key in keys if key in each)


def _glass(value: object) -> StockGlass:
    own = table_of(value, _GLASS_KEYS)
    refuse_other_keys(own, _GLASS_KEYS)
    makeup = read_one_sash(own.get("glass"))
    if makeup.cavities_mm:
        raise bad(msg("Give one pane, such as 6T or 44.2, and not a sealed unit."))
    if makeup.foils[0] not in (None, Foil.PVB):
        cause = msg(
            "Sizing gives a laminate the window's foil, so leave “{words}” out. Only a package has a foil of its own.",
            words=makeup.specification.removeprefix(str(makeup)).strip(),
        )
        raise bad(cause)
    return StockGlass(
        pane=makeup.panes[0],
        price_index=figure(own, "price_index", PRICE),
        max_area_m2=figure(own, "max_area_m2", _AREA) if "max_area_m2" in own else None,
        max_side_mm=figure(own, "max_side_mm", _SIDE) if "max_side_mm" in own else None,
    )


CATALOGUE_KEYS = ("coatings", "marks", "packages", "types")
MOST_COATINGS, MOST_MARKS, MOST_PACKAGES, MOST_TYPES = 100, 500, 500, 200

_COATING_KEYS = ("name", "emissivity", "solar_control")
_FIGURES = {"rw_db": Number("dB", 1, 100), "rw_ctr_db": Number("dB", 1, 100), "g": Number("", 0, 1)}
_MEASURED_KEYS = (*_FIGURES, "declared_with")
_PACKAGE_KEYS = ("code", "makeup", "price_index", "declared", *_MEASURED_KEYS)
_LIMIT_KEYS = ("min_frame_mm", "max_frame_mm", "max_unit_kg")
_TYPE_KEYS = ("code", "edge_cover_mm", "outer_edge_cover_mm", "packages", "outer_packages", *_LIMIT_KEYS)
_FRAME_SIDE, _UNIT_WEIGHT = Length("mm", 10, 30_000), Number("kg", 1, 10_000)
_EMISSIVITY = Number("", 0.005, 0.9)
_LONGEST_TEXT, _MOST_DECLARED = 60, 20

Entry = TypeVar("Entry")


def read_catalogue(table: Mapping[str, Any], stock: Stock) -> Catalogue:
    """Reads the coatings, marks, packages and types. `project/makers_stock.py` checks a type's window fields."""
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
    for number, package in enumerate(packages.values(), 1):
        with entry(f"packages {number} ({echo(package.code)}): declared_with"):
            _coded(package.declared_with, packages)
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
    with entry("declared_with"):
        others = tuple(map(_text, list_of(own.get("declared_with", []), 0, MOST_PACKAGES)))
    rw_db, rw_ctr_db, g = (figure(own, key, kind) if key in own else None for key, kind in _FIGURES.items())
    return Package(code, makeup, price, figures, rw_db, rw_ctr_db, g, others)


def _coded(codes: Sequence[str], packages: Mapping[str, Package]) -> tuple[Package, ...]:
    for code in (code for code in codes if key_of(code) not in packages):
        raise bad(msg("There is no package “{code}”.", code=echo(code)))
    return tuple({key_of(code): packages[key_of(code)] for code in codes}.values())


def _type(value: object, packages: Mapping[str, Package]) -> MakersType:
    own = table_of(value, _TYPE_KEYS)

    def listed(key: str) -> tuple[Package, ...]:
        with entry(key):
            return _coded([*map(_text, list_of(own.get(key, []), 0, MOST_PACKAGES))], packages)

    def frame_mm(key: str) -> tuple[float, float] | None:
        with entry(key):
            sides_mm = [*map(_FRAME_SIDE.read, list_of(own[key], 2, 2))] if key in own else None
        return (sides_mm[0], sides_mm[1]) if sides_mm else None

    with entry("code"):
        code = _text(own.get("code"))
    inner, outer = (figure(own, key, EDGE_COVER) if key in own else None for key in _TYPE_KEYS[1:3])
    values = {name: each for name, each in own.items() if name not in _TYPE_KEYS}
    least_mm, most_mm = frame_mm("min_frame_mm"), frame_mm("max_frame_mm")
    if least_mm and most_mm and any(map(operator.gt, least_mm, most_mm)):
        raise bad(msg("Its min_frame_mm is over its max_frame_mm. Each is a width and then a height."))
    most_kg = figure(own, "max_unit_kg", _UNIT_WEIGHT) if "max_unit_kg" in own else None
    inners, outers = listed("packages"), listed("outer_packages")
    return MakersType(code, values, inner, outer, inners, outers, least_mm, most_mm, most_kg)


def _text(value: object) -> str:
    if value is None:
        raise missing()
    text = " ".join(printable(str(value)).split()) if isinstance(value, str | int | float) else ""
    if not 0 < len(text) <= _LONGEST_TEXT or not key_of(text):
        raise bad(msg("Give a text of at most {most} characters.", most=_LONGEST_TEXT))
    return text


PRICE = Number("", 0.001, 1_000_000)


def table_of(value: object, keys: tuple[str, ...]) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise bad(msg("Give a table with the keys {keys}.", keys=keys))
    return value


def figure(table: Mapping[str, Any], key: str, kind: Number) -> float:
    with entry(key):
        return kind.read(table.get(key))


def named_entries(table: Mapping[str, Any], key: str, name: str, fewest: int, most: int) -> Iterator[tuple[str, Any]]:
    """The entries of a list, each with its place as a message says it."""
    with entry(key):
        listed = list_of(table.get(key, None if fewest else []), fewest, most)
    for number, each in enumerate(listed, 1):
        named = echo(each.get(name, "") if isinstance(each, dict) else each)
        yield f"{key} {number} ({named})" if named else f"{key} {number}", each


def list_of(value: object, fewest: int, most: int) -> list[Any]:
    if value is None:
        raise missing()
    if not isinstance(value, list) or not fewest <= len(value) <= most:
        count = str(most) if fewest == most else f"{fewest}–{most}"
        raise bad(msg("Give a list of {count} entries.", count=count))
    return value


def refuse_other_keys(table: Mapping[str, Any], keys: tuple[str, ...]) -> None:
    """Refuses an unknown key, so that a misspelt limit never passes for no limit."""
    for key in table:
        if key not in keys:
            raise bad(msg("“{typed}” is not one of: {options}.", typed=echo(key), options=keys))


@contextmanager
def entry(name: str) -> Iterator[None]:
    try:
        yield
    except BadValue as error:
        raise bad(msg("{entry}: {cause}", entry=name, cause=error.message)) from None


def bad(cause: Message) -> BadValue:
    return BadValue("invalid_stock", cause)
