"""Product words, trade names and fire glass in a make-up. The readings are model-labelled."""

import random
import tomllib
from importlib.resources import files

import pytest

from app.glass.catalogue import key_of, taught
from app.glass.makeup import Foil
from app.glass.notation import read_nominal, without_products
from app.glass.thermal import ug_of
from app.inputs.problems import BadValue
from app.inputs.question import read_or_none
from tests.tools import codes, seeds

LIGHT = {"width_mm": 1000, "height_mm": 1200, "terrain": "III", "building_height_m": 9}
WORDS = tomllib.loads((files("app.glass") / "words.toml").read_text("utf-8"))
KEPT = [word for table in ("foils", "products", "trade_names") for listed in WORDS[table].values() for word in listed]


@pytest.mark.parametrize(
    ("typed", "specification"),
    [
        ("2K4/4-16 SEL AR TGI", "4-16Ar TGI-LowE4"),
        ("8,8 Optiphon - 15 Ar - 6 Optitherm S3", "44.2 Optiphon-15Ar-Optitherm S3 6"),
        ("44.2 Silence/16/6 Planitherm XN", "44.2 Silence-16-Planitherm XN 6"),
        ("Suncool 70/35 T 6 mm", "6T Suncool 70/35"),
        ("3K 6 Cool-Lite SKN 176 kark + 16 Ar + 4 + 16 Ar + 44.2 XN", "6T Cool-Lite SKN 176-16Ar-4-16Ar-XN 44.2"),
        ("P4A 9,5 mm", "44.4 P4A"),
        ("Karkaistu 6 mm kirkas, TSH", "6T TSH"),
        ("Laminoitu 4+4 opaali, RH", "44.1 opaali RH"),
        ("Kark.lam. 6+6 PVB 1,52 KRH", "66.4T PVB KRH"),
        ("2K4-16 Top N+ Argon Swisspacer Ultimate musta", "4-16Ar Swisspacer Ultimate musta-Top N+ 4"),
        ("4mm clear / 16mm cavity / 4mm toughened", "4-16-4T"),
        ("4 clear/16 Argon/4 Planitherm Total+", "4-16Ar-Planitherm Total+ 4"),
        ("4x14x4", "4-14-4"),
        ("3-glas 4 härdat-16-4-16-8,76 lamell ljud, varmkant grå", "4T-16 varmkant grå-4-16 varmkant grå-44.2 ljud"),
        ("6 mm toughened, heat soaked", "6T heat soaked"),
        ("6 ESG-H-16-4 satiini", "6T ESG-H-16-4 satiini"),
        ("6 SN 70/37 HT kark-16-4", "6T SN 70/37 HT-16-4"),
        ("10T/0.89 SentryGlas®/10T-16-Pilkington Optitherm™ S3 4", "10T/0.89/10T SentryGlas-16-Optitherm S3 4"),
        ("kark lam 6+6 float", "6T/0.38/6"),
    ],
)
def test_an_offers_words_are_read_and_stay(typed, specification):
    assert read_nominal(typed).specification == specification


@pytest.mark.parametrize(
    "typed",
    [
        "2K4-16 satiini",
        "2K4 satiini-16",
        "6T-16-4T, heat soak",
        "4-16-44.2, Silence",
        "6 heat soak",
        "6 SN 70/37 HT-16-4",
        "6 HST/0.76/6",
        "6 Silence",
        "laminoitu P4A 10 mm",
        "44.2 Silence SentryGlas",
        "44.2 PVB SentryGlas",
        "4 musta",
        "4 lankalasi",
        "44.2, karkaistu",
        "4 Optitherm S3 Planitherm XN-16-4",
        "3K4-16 2xSEL AR, mol. puolin karkaistu",
    ],
)
def test_a_word_that_does_not_fit_its_place_is_asked_about(typed):
    with pytest.raises(BadValue):
        read_nominal(typed)


def test_no_word_has_two_meanings():
    keys = [key_of(word) for word in (*KEPT, *(word for listed in WORDS["marks"].values() for word in listed))]
    assert len(keys) == len({*keys})


@pytest.mark.parametrize("seed", seeds(5, 100))
def test_words_are_never_dropped_and_read_back(seed):
    draw, read = random.Random(seed), 0
    for _ in range(150):
        parts = draw.choice(["6T", "44.2 - 16 - 6T", "4T / 1 / 6T - 12Ar - 4 - 12 - 55.2T", "2K 6T - 16"]).split()
        words = draw.sample(KEPT, draw.randint(1, 3))
        for word in words:
            parts.insert(draw.randint(1, len(parts)), word)
        if makeup := read_or_none(read_nominal, " ".join(parts)):
            read += 1
            again = read_or_none(read_nominal, makeup.specification)
            assert again, (parts, makeup.specification)
            assert (again, again.specification, again.foils) == (makeup, makeup.specification, makeup.foils), parts
            assert all(word in makeup.specification for word in words), parts
            plain = read_nominal(without_products(makeup.specification))
            assert (plain, plain.products, ug_of(plain)) == (makeup, None, ug_of(makeup)), parts
    assert read > 30


def test_each_laminate_has_its_own_foil():
    makeup = read_nominal("66.4 SentryGlas-16-44.2 Stadip-16-44.2 Optiphon")
    assert makeup.foils == (Foil.IONOPLAST, None, Foil.ACOUSTIC)


def test_a_taught_word_stays_and_reads_back_untaught():
    with taught("Kuura=none; Hush=acoustic; Silence=none"):
        makeup = read_nominal("44.2 Hush-16-4 Kuura-16-44.2 Silence")
    assert makeup.specification == "44.2 acoustic {Hush}-16-4 {Kuura}-16-44.2 Silence"
    assert read_nominal(makeup.specification).products == makeup.products
    assert makeup.foils == (Foil.ACOUSTIC, None, Foil.ACOUSTIC)


@pytest.mark.parametrize(
    ("typed", "marks", "foil"),
    [
        ("44.2", "", None),
        ("4+4 PVB 0,76", "", "pvb"),
        ("8 PVB", "", "pvb"),
        ("44.2 akustinen PVB", "", "acoustic"),
        ("44.2 Stadip Silence", "Stadip Silence=laminated", "acoustic"),
        ("66.4 Trosifol Extra Stiff PVB", "", "stiff_pvb"),
        ("6/1.52 SGP/6", "SGP=none", "ionoplast"),
        ("66.4 SGP Kuura", "Kuura=none", "ionoplast"),
        ("44.2 EVA", "", "unknown"),
        ("44.2 Kuura", "Kuura=none", "unknown"),
        ("8 Kuura", "Kuura=laminated", "unknown"),
        ("44.2 KN", "KN=LowE", None),
        *(("44.2 Kuura", f"Kuura={foil}", foil) for foil in Foil),
    ],
)
def test_a_laminates_foil_follows_from_its_words_and_reads_back(typed, marks, foil):
    with taught(marks):
        makeup = read_nominal(typed)
    again = read_nominal(makeup.specification)
    assert (makeup.foils, again.foils, again.specification) == ((foil,), (foil,), makeup.specification)


def test_product_words_change_no_figure(client):
    plain, worded = (
        client.post("/api/v1/en16612/check", json=LIGHT | {"makeup": makeup}).json()
        for makeup in ("44.2-16-4", "44.2 Stadip-16 TGI-4 satiini")
    )
    assert (plain["specification"], worded["specification"]) == ("44.2-16-4", "44.2 Stadip-16 TGI-4 satiini")
    assert (worded["utilisation"], worded["window"]["ug_w_m2k"]) == (plain["utilisation"], None)


def test_sizing_keeps_a_patterns_words_and_a_coatings_name(client):
    for word in ("Silence", "Optiphon"):
        asked = LIGHT | {"pattern": f"44.2 {word}-16 TGI-?", "coating": "planitherm xn"}
        found = client.post("/api/v1/en16612/size", json=asked).json()["options"][0]
        assert found["specification"] == f"44.2 {word}-16Ar TGI-Planitherm XN 4"


@pytest.mark.parametrize(
    ("typed", "specification", "is_turned"),
    [
        ("4-12-4 sel-12-4 sel", "4-12-LowE4-12-LowE4", True),
        ("sel 4-12-sel 4-12-4", "4LowE-12-4LowE-12-4", True),
        ("4-12-4LowE-12-LowE4", "4-12-4LowE-12-LowE4", False),
        ("4 sel-12-4 sel-12-4", "4LowE-12-4LowE-12-4", False),
    ],
)
def test_coatings_go_one_to_a_cavity(client, typed, specification, is_turned):
    answer = client.post("/api/v1/en16612/check", json=LIGHT | {"makeup": typed}).json()
    assert (answer["specification"], "makeup_interpreted" in codes(answer)) == (specification, is_turned)


def test_the_ug_of_coatings_that_were_turned():
    """Its suppliers publish 0.7."""
    assert ug_of(read_nominal("4-12Ar-4 Planitherm One-12Ar-4 Planitherm One")) == pytest.approx(0.7, abs=0.05)


@pytest.mark.parametrize(
    "typed", ["Pyrostop 30-10 15 mm - 12 - 4 SEL", "4-16-Contraflam 30", "palolasi 15", "Brandglas 7 mm", "EI 60 23 mm"]
)
def test_fire_glass_is_not_covered_whatever_is_taught(client, typed):
    asked = LIGHT | {"makeup": typed, "marks": {"Pyrostop": "none"}}
    [fault] = client.post("/api/v1/en16612/check", json=asked).json()["detail"]
    assert fault["type"] == "not_covered"


@pytest.mark.parametrize("heading", ["Make-up", "Lasitus"])
@pytest.mark.parametrize("site", [{"terrain": "III", "building_height_m": 9}, {"elevation_m": 9}])
def test_a_schedules_fire_glass_is_not_covered_by_either_method(client, heading, site):
    rows = (f"F{n};1000;1200;900;{text}" for n, text in enumerate(("Pyrostop 15 mm - 12 - 4", "Pyrobel 16", "4x14x4")))
    text = "\n".join((f"Mark;Width;Height;Sill height;{heading}", *rows))
    answer = client.post("/api/v1/schedules", params=site, content=text).json()
    assert [row["verdict"] for row in answer["rows"]] == ["not_covered", "not_covered", "ok"]


def test_units_that_differ_in_a_product_word_are_two_lines(client):
    rows = (f"F{n};1000;1200;900;{text}" for n, text in enumerate(("4-16-44.2", "4-16-44.2 Silence", "4-16 TGI-44.2")))
    text = "\n".join(("Mark;Width;Height;Sill height;Make-up", *rows))
    answer = client.post("/api/v1/schedules", params={"terrain": "III", "building_height_m": 9}, content=text).json()
    assert sorted(line["specification"] for line in answer["order_lines"]) == [
        "4-16 TGI-44.2",
        "4-16-44.2",
        "4-16-44.2 Silence",
    ]
