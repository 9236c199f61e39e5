"""What a release has exported opens in every later one."""

from itertools import combinations

import pytest

from app.listing.columns import COLUMNS
from app.locales.translator import LANGUAGES, translator
from app.project.methods import Method
from app.tables.columns.exported import released_headings
from tests.project.samples import FOLDER

URL = "/api/v1/schedules"
BY_THE_CARD = [("A", 3, "3 | 3"), ("B", 2, "4"), ("C", 1, "3 | 3")]
BY_THE_CURRENT_METHOD = [("A", 3, "4 | 4-16-4"), ("B", 2, "4-16-4-16-4T"), ("C", 1, "4-16-4 | 4-16-4")]
DIVIDED_BY_THE_CARD = [("F1", 36, "3 | 3"), ("F2", 24, "3 | 3"), ("F2", 24, "3 | 4")]
DIVIDED = [*((name, count, "4 | 4-16-4") for name, count, _ in DIVIDED_BY_THE_CARD), ("PO1", 30, "4T-16-4-16-4T")]


def glass_of(result):
    sashes = filter(None, (result["outer"], result))
    return " | ".join(str(sash.get("makeup") or sash["nominal_thickness_mm"]) for sash in sashes)


@pytest.mark.parametrize(
    ("name", "method", "expected"),
    [
        ("release-2/card-sv.csv", "rt", BY_THE_CARD),
        ("release-2/card-en.xlsx", "rt", BY_THE_CARD),
        ("release-2/current-en.csv", "en16612", BY_THE_CURRENT_METHOD),
        ("release-2/current-fi.xlsx", "en16612", BY_THE_CURRENT_METHOD),
        ("release-3/card-sv.csv", "rt", DIVIDED_BY_THE_CARD),
        ("release-3/current-en.csv", "en16612", DIVIDED),
        ("release-3/current-fi.xlsx", "en16612", DIVIDED),
        ("release-4/current-en.csv", "en16612", DIVIDED),
        ("release-4/current-sv.xlsx", "en16612", DIVIDED),
        ("release-5/card-fi.csv", "rt", [("A", 2, "5"), ("A", 1, "5")]),
        ("release-5/current-sv.xlsx", "en16612", [("A", 2, "6"), ("A", 1, "6")]),
    ],
)
def test_an_export_opens_with_the_glass_that_it_holds(client, name, method, expected):
    answer = client.post(URL, params={"strict": "true"}, content=(FOLDER / name).read_bytes()).json()
    assert answer["method"] == method
    assert [(row["id"], row["quantity"], glass_of(row["result"])) for row in answer["rows"]] == expected
    unused = [notice["message"] for notice in answer["notices"] if notice["code"] == "unused_columns"]
    assert unused in ([], ["These columns were not used: Rw+Ctr (dB)."])  # the user's own, and none of ours


@pytest.mark.parametrize("method", Method)
def test_the_headings_that_are_written_today_are_frozen(method):
    """After adding a result column, add its runs to released_headings.json. Never change one that is there."""
    needs = {column.needed_by for column in COLUMNS} - {None}
    for met in (some for count in range(len(needs) + 1) for some in combinations(needs, count)):
        columns = [each for each in COLUMNS if each.method in (None, method) and each.needed_by in (None, *met)]
        labelled = ([translator(language)(each.label) for each in columns] for language in LANGUAGES)
        assert [run for run in ([each.name for each in columns], *labelled) if run not in released_headings()] == []
