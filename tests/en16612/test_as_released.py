"""A request with no new field answers as the first release did, unless a correction applies."""

import pytest

from app.en16612.outcome import outcome_of
from app.en16612.questions import read_either
from app.glass.stock_file import own_stock
from tests.tools import table

# The rows that a correction changes, by their sizes. docs/upgrading.md has both corrections.
A_STIFF_INTERLAYER_GOVERNS = """
    1810x760 880x530 1980x1190 2390x550 1600x590 730x920 480x1470 720x2240 890x1740
    2170x1070 370x2100 600x1950 1430x2330 1340x2400 980x670 890x1500 350x2770
""".split()  # noqa: SIM905
THE_GLASS_COULD_NOT_BE_MADE = """
    2140x2320 2340x1530 2280x2220 2020x2790 2290x2330 500x2590 1110x2520
    2250x1800 1980x2250 1930x2160 720x2720 2380x2350 680x2530
""".split()  # noqa: SIM905


def test_answers_stay_but_for_the_rows_that_are_excused():
    changed = []
    for row in table("answers-of-release-1.csv"):
        answer, utilisation = row.pop("answer"), float(row.pop("utilisation"))
        now = outcome_of(read_either(row), own_stock())
        if (str(now.makeup), now.utilisation) != (answer, pytest.approx(utilisation, abs=1e-5)):
            changed.append("{width_mm}x{height_mm}".format(**row))
    assert sorted(changed) == sorted(A_STIFF_INTERLAYER_GOVERNS + THE_GLASS_COULD_NOT_BE_MADE)
