"""Reads a stock from its TOML file. docs/stock.md has the format."""

import codecs
import tomllib
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

from app.explain.message import Message, msg
from app.glass.catalogue import own_catalogue, using
from app.glass.catalogue_file import CATALOGUE_KEYS, read_catalogue
from app.glass.entries import PRICE, bad, entry, figure, list_of, named_entries, refuse_other_keys, table_of
from app.glass.layers import CAVITY
from app.glass.makeup import Pane
from app.glass.notation import read_one_sash
from app.glass.stock import Stock, StockGlass
from app.inputs.numbers import Length, Number
from app.inputs.problems import BadValue, Problem, Refusal, printable

FORMAT = 2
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
    """With no path, the package's own. A fault is a refusal that names the file, the entry and the cause."""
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
    if table["format"] == 1 and (newer := [key for key in CATALOGUE_KEYS if key in table]):
        raise bad(msg("“{key}” needs format {version}. Change the file's first line.", key=newer[0], version=FORMAT))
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


def _glass(value: object) -> StockGlass:
    own = table_of(value, _GLASS_KEYS)
    refuse_other_keys(own, _GLASS_KEYS)
    makeup = read_one_sash(own.get("glass"))
    if makeup.cavities_mm:
        raise bad(msg("Give one pane, such as 6T or 44.2, and not a sealed unit."))
    return StockGlass(
        pane=makeup.panes[0],
        price_index=figure(own, "price_index", PRICE),
        max_area_m2=figure(own, "max_area_m2", _AREA) if "max_area_m2" in own else None,
        max_side_mm=figure(own, "max_side_mm", _SIDE) if "max_side_mm" in own else None,
    )
