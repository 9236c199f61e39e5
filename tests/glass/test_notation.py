import pytest

from app.glass.notation import read_measured, read_nominal
from app.inputs.problems import BadValue
from app.locales.translator import translator


@pytest.mark.parametrize(
    ("typed", "understood"),
    [
        *((typed, "4-16-4") for typed in ("4/16/4", " 4 - 16 - 4 ", "4–16–4", "4 16 4", "2K4-16", "2k 4-16", "2K4/16")),
        *((typed, "4-16-4") for typed in ("4LowE-16Ar-4", "4 Low-E / 16 TGU Ar / 4 mm", "2K 4-16-4", "2K4/4-16")),
        ("3K4-12/16", "4-12-4-16-4"),
        ("2K4/4+4-16", "4-16-44.1"),
        ("2K44.2-16", "44.2-16-44.2"),
        ("6 ESG-16-4kark-16-6TVG", "6T-16-4T-16-6HS"),
        ("3K4-12", "4-12-4-12-4"),
        ("3K6/4/44.2-12", "6-12-4-12-44.2"),
        ("6t-16-4hs-16-44,2", "6T-16-4HS-16-44.2"),
        ("4H-16A-6HS", "4T-16-6HS"),
        ("3K4", "4-16-4-16-4"),
        ("4TGU-16-4", "4-16-4"),
        *((typed, "44.1") for typed in ("4+4", "44", "4/0.38/4", "44.1 PVB")),
        *((typed, "66.2") for typed in ("6/0.76/6", "6-0,76-6", "6+0.76+6", 66.2)),
        ("1010.4", "1010.4"),
        ("108.2T", "108.2T"),
        ("4+4T", "4/0.38/4T"),
        ("666.4", "6/0.76/6/0.76/6"),
        ("6+0.76+6+0.76+6", "6/0.76/6/0.76/6"),
        ("2.75-12-2.75-12-2.75", "2.75-12-2.75-12-2.75"),
        (25, "25"),
    ],
)
def test_spellings(typed, understood):
    makeup = read_measured(typed)
    assert str(makeup) == understood
    assert read_measured(understood) == makeup


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("4-16-4X", "“4X” was not understood"),
        ("4-16T-4", "“16T” was not understood"),
        ("4k-16-4", "Write 4T for the one, or 4 for the other"),
        ("4A-16-4", "“4A” was not understood"),
        ("4-16H-4", "“16H” was not understood"),
        ("4THS", "“4THS” was not understood"),
        ("27", "“27” was not understood"),
        ("44.76", "“44.76” was not understood"),
        ("4--4", "“4--4” was not understood"),
        ("0", "“0” was not understood"),
        ("4-16", "A pane must follow “16”"),
        ("4-4-4", "“4” stands for a cavity"),
        ("4-44.2-4", "“44.2” stands for a cavity"),
        ("4-16-4-16-4-16-4", "at most 3 panes"),
        ("6+12+6", "Write 6-12-6 for the unit, or 6/0.76/12/0.76/6 for the laminate"),
        ("4+16+44.2", "can be a sealed unit or a laminate"),
        ("2K4+4-16", "can be the unit's panes or one laminate"),
        ("3K444-12", "can be the unit's panes or one laminate"),
        ("2004-04-16", "turned this into a date"),
        ("7 lam", "does not say what the laminate's plies are"),
        ("3K4-16-4", "said to have 3 panes, and has 2"),
        ("6.35", "6.35 mm is not a nominal thickness"),
        ("7", "7 mm is not a nominal thickness"),
    ],
)
def test_refusals_name_the_part(typed, said):
    with pytest.raises(BadValue) as refusal:
        read_nominal(typed)
    assert said in translator("en")(refusal.value.message)


@pytest.mark.parametrize(("makeup", "assumed"), [("3K4", [16]), ("3K4-16", []), ("3K4", [16])])
def test_a_cavity_that_is_not_written_is_a_listed_assumption(client, makeup, assumed):
    window = {"width_mm": 900, "height_mm": 900, "terrain": "II", "building_height_m": 6, "makeup": makeup}
    listed = client.post("/api/v1/en16612/check", json=window).json()["assumptions"]
    assert [each["value"] for each in listed if each["field"] == "cavity_mm"] == assumed
