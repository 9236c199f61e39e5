"""Reads the entries of a stock file, so that a fault names its place."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from app.explain.message import Message, msg
from app.inputs.numbers import Number
from app.inputs.problems import BadValue, echo, missing

PRICE = Number("", 0.001, 1_000_000)


def table_of(value: object, keys: tuple[str, ...]) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise bad(msg("Give a table with the keys {keys}.", keys=keys))
    return value


def figure(table: Mapping[str, Any], key: str, kind: Number) -> float:
    with entry(key):
        return kind.read(table.get(key))


def named_entries(table: Mapping[str, Any], key: str, name: str, fewest: int, most: int) -> Iterator[tuple[str, Any]]:
    """Each with its place, as a message says it."""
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
    """A misspelt limit must not pass for no limit."""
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
