"""What a model asks of its glass in properties and names holds the glass back, as a schedule's remark does."""

import json
import re

import pytest

from benchmarks.sample_models import box, house
from tests.importers.ifc.drafts import begun, document

pytestmark = pytest.mark.usefixtures("in_process")

DEMANDS = [
    ("FireRating", "EI30", "fire_words"),
    ("FireRating", "60", "fire_words"),
    ("Paloluokka", "E 30", "fire_words"),
    ("BrandKlass", "A60", "fire_words"),
    ("Fire_Rating", "1 h", "fire_words"),
    ("AcousticRating", "Rw 42 dB", "sound_words"),
    ("AcousticRating", "42", "demand_words"),
    ("Ääneneristävyys", "38 dB", "sound_words"),
    ("Ljudklass", "B", "demand_words"),
    ("SecurityRating", "RC2", "demand_words"),
    ("SecurityRating", "3", "demand_words"),
    ("SmokeStop", True, "demand_words"),
    ("IsTempered", True, "safety_words"),
    ("IsLaminated", True, "safety_words"),
    ("Turvalasi", "kyllä", "safety_words"),
    ("Interlayer", "Acoustic", "foil_words"),
    ("Kalvo", "SentryGlas", "foil_words"),
    ("IsWired", True, "demand_words"),
    ("Comments", "palolasi", "fire_words"),
    ("Lasitus", "2K, sisin karkaistu", "safety_words"),
]
NO_DEMANDS = [
    *(("FireRating", each) for each in ("FireRating", "Fire Rating", "Door: Fire Rating", "--FIRE_CODE--", "0", "-")),
    *(("AcousticRating", each) for each in ("", "Undefined", "0 dB", "n/a", "ei")),
    ("IsTempered", False),
    ("SmokeStop", False),
    ("FireExit", True),
    ("Angle of slats (gs_shutLam_rotation)", "45"),
    ("Solar Heat Gain Coefficient", "0.78"),
    ("Comments", "white frame"),
]


def open_in(content):
    """By mark, the topics of the doubts that name each row. Only a row with none may be ordered."""
    answer = json.loads(document(content))
    doubts = [each["message"] for each in answer["notices"] if each["code"] == "doubtful_reading"]
    found = {
        row["id"]: [re.search(r"assume\.(\w+)", each)[1] for each in doubts if f"{row['id']} “" in each]
        for row in answer["rows"]
    }
    assert [row["verdict"] == "ok" for row in answer["rows"]] == [not topics for topics in found.values()]
    return found


def with_a_window_for_each(properties):
    draft = begun()
    south, *_ = house(draft, length=2 * len(properties) + 2)
    for number, (name, value, *_) in enumerate(properties):
        draft.describe(draft.window(south, 1 + 2 * number, 0.9, tag=f"W{number}"), "Pset", **{name: value})
    return draft.content()


def test_a_demand_in_a_property_holds_its_window():
    expected = {f"W{number}": [topic] for number, (_, _, topic) in enumerate(DEMANDS)}
    assert open_in(with_a_window_for_each(DEMANDS)) == expected


def test_a_placeholder_asks_nothing():
    assert open_in(with_a_window_for_each(NO_DEMANDS)) == {f"W{number}": [] for number in range(len(NO_DEMANDS))}


@pytest.mark.parametrize(
    ("plain", "said"),
    [
        ("'Window',$,", "'Window EI30',$,"),
        ("'Window',$,", "'Window','Paloikkuna',"),
        ("'T1',$,$,$,", "'T1','Brandglas',$,$,"),
        ("'T1',$,$,$,", "'T1',$,$,({rated}),"),
    ],
)
def test_so_does_one_in_a_name_a_description_or_the_type(plain, said):
    draft = begun()
    draft.window(house(draft)[0], 1, 0.9, type_name="T1")
    rated = draft.property_set("Pset_WindowCommon", FireRating="EI60")
    content = draft.content().replace(plain.encode(), said.format(rated=rated).encode())
    assert open_in(content) == {"W": ["fire_words"]}


def test_a_curtain_walls_demand_is_its_plates():
    draft = begun()
    house(draft)
    wall = draft.curtain_wall((2, -0.1), (6, -0.1), 0.9, [(box(0, 0, 1, 1), "glass")])
    draft.describe(wall, "Pset_CurtainWallCommon", FireRating="EI30")
    assert open_in(draft.content()) == {"P1": ["fire_words"]}


def test_our_own_results_in_a_model_are_no_demands():
    draft = begun()
    draft.window(house(draft)[0], 1, 0.1)
    written = document(draft.content(), format="ifc")
    assert b"'SafetyGlassRequired',$,IFCBOOLEAN(.T.)" in written
    assert open_in(written) == {"W": []}


def test_a_project_made_of_the_model_keeps_the_demand():
    project = document(with_a_window_for_each(DEMANDS[:1]), format="project")
    assert json.loads(project)["windows"][0]["notes"] == {"Fire Rating": "EI30"}
