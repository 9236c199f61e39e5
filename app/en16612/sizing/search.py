"""Finds the first candidate that passes.

Thicker is not always safer: in a narrow unit a stiffer pane attracts more of the seasons' load. So nothing is bisected.
Candidates are tried in their order, and one is passed over only when a load case has been seen to fail it. Most are
failed by the few cases that failed those before them, and never meet the rest. What a case is, the search never asks.
"""

import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeVar

import numpy as np

from app.en16612.actions.combinations import Cases
from app.en16612.checker import Checker, Usage, Used, fails_surely
from app.en16612.response import Tests
from app.en16612.sizing.candidates import Candidates
from app.glass.makeup import Foil, Makeup
from app.plate.material import Array, Indices, Mask

# Tuned for speed alone. Of two figures the second is for a person's loads, under which a round takes longer.
_BATCH = 3  # candidates that go through every case at a time
_FIRST_REACH, _REACH_GROWTH, _LONGEST_REACH = (64, 128), 6, 4000  # candidates that are sieved at a time
_SMALL_SIEVE = 600, 1400  # tests that are not worth splitting into rounds
_MOST_TESTS = 50_000  # in one array, which bounds the memory


class Search(NamedTuple):
    """One search in one window of a batch."""

    window: int
    candidates: Candidates
    foils: tuple[Foil, ...]  # of each place in the make-up
    with_rule: bool  # whether the small-unit rule was asked for
    max_utilisation: float
    start: int = 0  # the candidates before this one are left out
    end: int = sys.maxsize  # and so are this one and those after it
    hardest: tuple[int, ...] = ()  # cases that are already known to fail many candidates


class Finding(NamedTuple):
    """How a search ended. `hardest` begins with the case that the first candidate failed worst."""

    search: Search
    hardest: tuple[int, ...] = ()
    candidate: int | None = None  # None if none passes
    governing: int | None = None  # its worst case
    usage: Usage | None = None

    @property
    def makeup(self) -> Makeup | None:
        return None if self.candidate is None else self.search.candidates.makeup(self.candidate)


class _Tried(NamedTuple):
    """What some candidates did in some cases. The arrays run over the candidates."""

    worst: Array  # of the cases that count, as a share of the utilisation that is allowed
    worst_cases: Indices
    suit_small_unit_rule: Mask
    by_case: Array  # [candidate, case]
    among: Used
    first_test: int

    def usage(self, candidate: int) -> Usage:
        count = self.by_case.shape[1]
        tests = slice(self.first_test + candidate * count, self.first_test + (candidate + 1) * count)
        at_hand = self.among.figures and not self.among.unsure[tests].any()
        figures = partial(self.among.figures_of, tests) if at_hand else None
        return Usage(self.by_case[candidate], self.suit_small_unit_rule.item(candidate), figures)


_Ask = tuple[Search, Indices, Indices]  # these candidates in these cases


def run_searches(checker: Checker, searches: Sequence[Search]) -> list[Finding]:
    """Runs them side by side, in the checker's batch of windows."""
    return in_step([_first_passing(search, checker.batch.cases) for search in searches], partial(_try, checker))


def _first_passing(search: Search, cases: Cases) -> Generator[_Ask, _Tried, Finding]:
    rank_ends, hardest = search.candidates.rank_ends, search.hardest
    first_reach, small_sieve = (each[bool(cases.pushes)] for each in (_FIRST_REACH, _SMALL_SIEVE))
    start, end, reach = search.start, min(search.end, len(rank_ends)), first_reach if hardest else 1
    while start < end:
        stop = rank_ends.item(min(start + reach, end) - 1)
        left = np.arange(start, stop)
        if hardest:
            left = yield from _sieved(search, left, hardest, small_sieve)
        while len(left):
            whole_ranks = left.searchsorted(rank_ends[left[:_BATCH][-1]])
            batch, left = left[:whole_ranks], left[whole_ranks:]
            tried = yield search, batch, cases.numbers
            # Rounded, so that equals stay equal whatever else was calculated beside them.
            passing = [
                (rank_ends.item(batch.item(place)), round(worst, 7), place)
                for place, worst in enumerate(tried.worst.tolist())
                if worst <= 1
            ]
            if passing:
                best = min(passing)[-1]
                return Finding(search, hardest, batch.item(best), tried.worst_cases.item(best), tried.usage(best))
            failed = [*tried.worst_cases.tolist(), *_worst_of_each_sort(search, tried, cases)]
            new = tuple(case for case in dict.fromkeys(failed) if case not in hardest)
            hardest += new
            left = yield from _sieved(search, left, new, small_sieve)
        start, reach = stop, min(max(reach * _REACH_GROWTH, first_reach), _LONGEST_REACH)
    return Finding(search, hardest)


def _worst_of_each_sort(search: Search, tried: _Tried, cases: Cases) -> list[int]:
    """The worst failed case with soft foils, with stiff ones, and under a person. Each fails other glass."""
    if not cases.pushes:
        return []
    eased = tried.suit_small_unit_rule & search.with_rule
    used = (tried.by_case * cases.counted[eased.astype(np.intp)]).max(axis=0)
    by_sort = np.where(np.where(cases.places > 0, 2, cases.stiff) == np.arange(3)[:, None], used, 0)
    return list(by_sort.argmax(axis=1)[by_sort.max(axis=1) > search.max_utilisation].tolist())


def _sieved(
    search: Search, left: Indices, hardest: Sequence[int], small_sieve: int
) -> Generator[_Ask, _Tried, Indices]:
    """The candidates that pass the hardest cases."""
    while hardest and len(left) > _BATCH:
        count = max(1, small_sieve // len(left))
        some, hardest = hardest[:count], hardest[count:]
        tried = yield search, left, np.array(some)
        left = left[tried.worst <= 1]
    return left


def _try(checker: Checker, asks: list[_Ask]) -> list[_Tried]:
    return [tried for some in _portions(asks) for tried in _try_at_once(checker, some)]


def _portions(asks: list[_Ask]) -> Iterator[list[_Ask]]:
    start = tests = 0
    for end, (_, candidates, cases) in enumerate(asks, 1):
        tests += len(candidates) * len(cases)
        if tests >= _MOST_TESTS or end == len(asks):
            yield asks[start:end]
            start, tests = end, 0


def _try_at_once(checker: Checker, asks: list[_Ask]) -> list[_Tried]:
    """Lays the asks out as one array of tests, in which a row is one candidate in its ask's cases."""
    searches, candidates, cases = zip(*asks, strict=True)
    heights, widths = np.array([*map(len, candidates)]), np.array([*map(len, cases)])
    ask = np.arange(len(asks)).repeat(heights)  # of each row
    row = np.arange(len(ask)).repeat(widths[ask])  # of each test
    first_tests, first_rows, first_cases = (np.cumsum(sizes) - sizes for sizes in (widths[ask], heights, widths))

    windows = np.array([search.window for search in searches])[ask]
    picks, cavities_mm = _glass([search.candidates for search in searches], ask, np.concatenate(candidates))
    if any(foil is not checker.foils[0] for search in searches for foil in search.foils):
        picks += (
            np.array([checker.first_picks(search.foils) for search in searches]).T[:, ask]
            * checker.glass.laminated[picks]
        )
    case = np.concatenate(cases)[np.arange(len(row)) + (first_cases[ask] - first_tests)[row]]
    tests = Tests(windows[row], picks.take(row, axis=1), cavities_mm.take(row, axis=1), case)
    found = checker.utilisation(tests, solve=False)
    used, unsure = found.worst, found.unsure

    suit = checker.suits_small_unit_rule(windows, picks)
    eased = suit & np.array([search.with_rule for search in searches])[ask]
    counts = checker.batch.cases.counted[eased.astype(np.intp)[row], case]
    if unsure.any():
        # A sieve may let a candidate through on a figure that is too low, so it solves only where it has none.
        fails = np.logical_or.reduceat(counts & fails_surely(used, unsure), first_tests)
        is_sieve = widths[ask] < len(checker.batch.cases.each)
        needed = unsure & ~fails[row] & ~(is_sieve[row] & (used > 0) & (used <= 1))
        used[needed] = checker.utilisation(tests.take(np.flatnonzero(needed))).worst
    counted = np.where(counts, used, 0)
    worst = np.maximum.reduceat(counted, first_tests)
    worst_tests = np.flatnonzero(~(counted < worst[row]))
    worst_cases = case[worst_tests[worst_tests.searchsorted(first_tests)]]
    worst /= np.array([search.max_utilisation for search in searches])[ask]

    rows = map(slice, first_rows.tolist(), (first_rows + heights).tolist())
    return [
        _Tried(
            worst[own],
            worst_cases[own],
            suit[own],
            used[first : first + height * width].reshape(height, width),
            found,
            first,
        )
        for own, first, height, width in zip(
            rows, first_tests[first_rows].tolist(), heights.tolist(), widths.tolist(), strict=True
        )
    ]


def _glass(lists: Sequence[Candidates], ask: Indices, candidates: Indices) -> tuple[Indices, Array]:
    """The picks and the cavities of each row's candidate, from its ask's list. Most asks share a few lists."""
    panes, keys = len(lists[0].picks), np.array([*map(id, lists)])[ask]
    picks, cavities_mm = np.empty((panes, len(ask)), np.intp), np.empty((panes - 1, len(ask)))
    for key, among in {id(each): each for each in lists}.items():
        rows = np.flatnonzero(keys == key)
        picks[:, rows], cavities_mm[:, rows] = among.picks[:, candidates[rows]], among.cavities_mm[:, candidates[rows]]
    return picks, cavities_mm


Ask = TypeVar("Ask")
Reply = TypeVar("Reply")
Result = TypeVar("Result")


def in_step(
    searches: Sequence[Generator[Ask, Reply, Result]], reply_to: Callable[[list[Ask]], Sequence[Reply]]
) -> list[Result]:
    """Runs many searches side by side, so that each is written for one window and yet all are calculated as arrays.

    Each search yields what it needs to know next. `reply_to` answers one round of all that are still under way.

    >>> def total(count):
    ...     found = 0
    ...     for number in range(count):
    ...         found += yield number
    ...     return found
    >>> in_step([total(3), total(0), total(4)], lambda numbers: [number**2 for number in numbers])
    [5, 0, 14]
    """
    results: dict[int, Result] = {}
    replies: dict[int, Any] = dict.fromkeys(range(len(searches)))
    while replies:
        asks = {}
        for index, reply in replies.items():
            try:
                asks[index] = searches[index].send(reply)
            except StopIteration as end:
                results[index] = end.value
        replies = dict(zip(asks, reply_to([*asks.values()]), strict=True)) if asks else {}
    return [results[index] for index in range(len(searches))]
