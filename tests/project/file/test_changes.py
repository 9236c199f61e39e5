"""An order's changes are counted in units, and its lines keep their numbers. All is read from the API's JSON."""

import json
import random
from collections import Counter

import pytest

from tests.project.file.asking import PROJECTS, SCHEDULES, SITE, answer, done, edited, project
from tests.project.file.test_migrations import stored
from tests.project.test_catalogue import maker  # noqa: F401
from tests.tools import faults, swept

F1 = {"id": "F1", "quantity": 22, "glazing": "double", "width_mm": 1000, "height_mm": 1200, "sill_height_mm": 900}
F2 = F1 | {"id": "F2", "quantity": 3, "width_mm": 800}


def issue(client, file, letter="A"):
    return answer(client, file, format="project", issue=letter, date="2026-12-01")


def moved(answered):
    """By line: how many are to be made, and how many are cancelled."""
    made = {line["mark"]: line["new"] for line in answered["order_lines"] if line["new"]}
    return made, {line["mark"]: line["quantity"] for line in answered["cancelled_lines"]}


def told(answered, code):
    return [each["message"] for each in answered["order_changes"] if each["code"] == code]


def numbers(answered):
    return {line["mark"]: line["ids"] for line in answered["order_lines"]}


def copy_of(window, **values):
    return {name: value for name, value in window.items() if name != "key"} | values


# ---- Random histories

_EDITS = {
    "width_mm": [600, 1000, 1700],
    "height_mm": [1200, 2000],
    "quantity": [1, 2, 7],
    "sill_height_mm": [100, 900],
    "glazing": ["single", "double"],
    "edge_cover_mm": [10, 12],
}
_SLIPS = [{"width_mm": "1o00"}, {"quantity": "many"}, {"min_rw_db": 40}, {"makeup": "3", "glazing": "single"}]


def unit_of(line):
    names = "sash", "specification", "width_mm", "height_mm", "clear_width_mm", "clear_height_mm"
    return *(line[name] for name in names), *(each["message"] for each in line["requirements"])


def counted(lines, name="quantity"):
    return sum((Counter({unit_of(line): line[name]}) for line in lines), Counter())


def regroup(windows, rng, marks):
    """Renames a window, splits it or types it in again."""
    place = rng.randrange(len(windows))
    window = windows[place]
    match rng.choice(["rename", "split", "retype"]):
        case "split" if window["quantity"] > 1:
            windows[place] = window | {"quantity": window["quantity"] - 1}
            windows.append(copy_of(window, id=next(marks), quantity=1))
        case "retype":
            windows[place] = copy_of(window, id=rng.choice([window["id"], next(marks)]))
        case _:
            windows[place] = window | {"id": next(marks)}


def edit(windows, rng, marks):
    place, name = rng.randrange(len(windows)), rng.choice([*_EDITS])
    match rng.choice(["edit", "edit", "edit", "demand", "add", "delete", "regroup"]):
        case "delete" if len(windows) > 2:
            del windows[place]
        case "add":
            windows.append(F1 | {"id": next(marks), name: rng.choice(_EDITS[name])})
        case "regroup":
            regroup(windows, rng, marks)
        case "demand":
            windows[place] = windows[place] | {"must_also": rng.choice(["satin", "bars"]), "left_to_supplier": True}
        case _:
            windows[place] = windows[place] | {name: rng.choice(_EDITS[name])}


@pytest.mark.parametrize("seed", swept([1], range(2, 12)))
def test_the_first_order_and_all_the_changes_are_the_present_order(client, seed):
    rng, marks = random.Random(seed), (f"W{number}" for number in range(999))
    coupled = {"id": "M", "quantity": 4, "type": "MSE", "width_mm": 1000, "height_mm": 1200, "sill_height_mm": 900}
    divided = {"id": "D", "quantity": 2, "glazing": "double", "size": "15x14", "columns_mm": [1190, 300]}
    file = project(F1, F2, F1 | {"id": "F3"}, edge_cover_mm=10, outer_edge_cover_mm=8, fall_height_m=0)
    fixed = [coupled, divided | {"sill_height_mm": 900}]
    file = issue(client, file | {"windows": [*fixed, *file["windows"]]})
    first = answer(client, file)
    ordered, units = counted(first["order_lines"]), {line["mark"]: unit_of(line) for line in first["order_lines"]}
    slips, has_moved = 0, False
    for letter in "BCDEFG":
        fixed, windows = file["windows"][:2], file["windows"][2:]
        is_regrouped = not slips and rng.random() < 0.3
        for _ in range(3):
            (regroup if is_regrouped else edit)(windows, rng, marks)
        meant = [*fixed, *windows]
        slips = 0 if is_regrouped or letter == "G" else rng.choice([0, 1, 2])
        slipped = {place: rng.choice(_SLIPS) for place in rng.sample(range(len(meant)), slips)}
        file = file | {"windows": [each | slipped.get(place, {}) for place, each in enumerate(meant)]}

        draft = answer(client, file)
        made, cancelled = counted(draft["order_lines"], "new"), counted(draft["cancelled_lines"])
        assert not made & cancelled and cancelled <= ordered
        assert not (is_regrouped and made + cancelled)
        ordered, has_moved = ordered + made - cancelled, has_moved or bool(made and cancelled)
        is_whole = all(row["verdict"] == "ok" for row in draft["rows"])
        assert ordered == counted(draft["order_lines"]) if is_whole else ordered >= counted(draft["order_lines"])
        for line in draft["order_lines"] + draft["cancelled_lines"]:
            assert units.setdefault(line["mark"], unit_of(line)) == unit_of(line)
        assert len({*units.values()}) == len(units)

        file = issue(client, file, letter)
        as_issued = answer(client, file, since="auto")
        assert (as_issued["revision"], moved(as_issued), numbers(as_issued)) == (letter, moved(draft), numbers(draft))
        file["windows"] = [each | {"key": its["key"]} for each, its in zip(meant, file["windows"], strict=True)]
    assert is_whole and has_moved


# ---- Each kind of change


def test_a_split_or_renamed_mark_is_a_new_mark_for_units_that_exist(client):
    """F1 has shrunk, and so has thicker glass than a new window would get."""
    large = issue(client, project(F1 | {"width_mm": 2200, "height_mm": 2400}, F2))
    file = issue(client, edited(large, "F1", width_mm=1000, height_mm=1200), "B")
    one, two = file["windows"]
    file["windows"] = [one | {"quantity": 12}, copy_of(one, id="F1b", quantity=10), two | {"id": "F9"}]
    answered = answer(client, file)
    assert (moved(answered), numbers(answered)) == (({}, {}), {"L1": ["F9"], "L3": ["F1", "F1b"]})
    assert told(answered, "new_mark") == [
        "L1: 3 pcs ordered for F2 are now for F9.",
        "L3: 10 pcs ordered for F1 are now for F1b.",
    ]


@pytest.mark.parametrize("of_the_copy", [{"sill_height_mm": 950}, {"min_rw_db": 40}])
@pytest.mark.parametrize("of_the_original", [{}, {"sill_height_mm": 950}, {"min_rw_db": 40}])
def test_a_window_that_is_both_edited_and_split_makes_and_cancels_nothing(client, of_the_original, of_the_copy):
    """F1 has shrunk, and so has thicker glass than a new window would get. A sound demand holds a window back."""
    large = issue(client, project(F1 | {"width_mm": 2200, "height_mm": 2400}))
    file = issue(client, edited(large, "F1", width_mm=1000, height_mm=1200), "B")
    [one] = file["windows"]
    parts = [one | {"quantity": 12} | of_the_original, copy_of(one, id="F1b", quantity=10, **of_the_copy)]
    answered = answer(client, file | {"windows": parts})
    assert moved(answered) == ({}, {})
    assert told(answered, "still_ordered") == [
        f"{each['id']} is left out, but its {each['quantity']} pcs on line L2 of revision B are not cancelled."
        for each in parts
        if "min_rw_db" in each
    ]
    later = issue(client, file | {"windows": parts}, "C")
    settled = answer(client, later | {"windows": [each | {"min_rw_db": None} for each in later["windows"]]})
    assert (moved(settled), numbers(settled)) == (({}, {}), {"L2": ["F1", "F1b"]})


def test_a_mark_with_a_longer_number_is_no_part_of_an_issued_window(client):
    file = issue(client, project(F1 | {"inside_glass": "laminated"}))
    answered = answer(client, file | {"windows": [*file["windows"], F1 | {"id": "F10"}]})
    assert numbers(answered) == {"L1": ["F1"], "L2": ["F10"]}


def test_a_changed_requirement_is_a_new_unit_and_a_changed_remark_is_not(client):
    file = issue(client, project(F1 | {"notes": {"Huom": "valkoinen välilista", "Kerros": "2"}}, F2))
    file = edited(file, "F1", notes={"Huom": "musta välilista", "Kerros": "3"})
    answered = answer(client, edited(file, "F2", min_rw_db=40, left_to_supplier=True))
    assert moved(answered) == ({"L3": 3}, {"L2": 3})
    assert told(answered, "remark_changed") == ["F1: the remark “valkoinen välilista” is now “musta välilista”."]


def test_only_the_first_edge_cover_makes_no_new_units(client):
    file = issue(client, project(F1))
    file["defaults"]["edge_cover_mm"] = 12
    answered = answer(client, file)
    assert (moved(answered), numbers(answered)) == (({}, {}), {"L1": ["F1"]})
    assert told(answered, "clarification") == ["L1: 22 pcs ordered before. The cutting size is 1024 × 1224 mm."]
    assert moved(answer(client, edited(issue(client, file, "B"), "F1", edge_cover_mm=10))) == ({"L2": 22}, {"L1": 22})


def test_a_light_that_is_not_ok_keeps_its_glass_through_a_revision_and_loses_it_with_its_window(client):
    file = issue(client, edited(issue(client, project(F1, F2)), "F1", makeup="3", glazing=None, width_mm=3000), "B")
    answered = answer(client, file, since="A")
    assert moved(answered) == ({}, {})
    assert told(answered, "still_ordered") == [
        "F1 is left out, but its 22 pcs on line L1 of revision A are not cancelled."
    ]
    assert moved(answer(client, file | {"windows": file["windows"][1:]})) == ({}, {"L1": 22})
    assert moved(answer(client, file | {"windows": [F1 | {"quantity": "?"}, file["windows"][1]]})) == ({}, {})


def test_the_page_compares_with_the_revision_before_the_last_only_while_nothing_is_changed(client):
    file = issue(client, edited(issue(client, project(F1, F2)), "F2", quantity=5), "B")
    assert moved(answer(client, file, since="auto")) == ({"L2": 2}, {})
    for draft in (edited(file, "F1", notes={"Huom": "etelä"}), edited(file, "F1", sill_height_mm=950)):
        answered = answer(client, draft, since="auto")
        assert (answered["since"], answered["revision"], moved(answered)) == ("B", None, ({}, {}))


# ---- Issuing


def test_a_schedule_is_issued_through_the_api_and_a_letter_only_once(client):
    table = b"Mark;Width;Height;Glazing;Sill\nF1;1000;1200;double;900\n"
    file = client.post(SCHEDULES, params=SITE | {"format": "project", "issue": "A"}, content=table).json()
    assert (answer(client, file)["revision"], len(file["revisions"][0]["date"])) == ("A", len("2026-12-01"))
    for options in ({"format": "project", "issue": "a"}, {"format": "csv", "issue": "B"}):
        assert faults(client.post(PROJECTS, params=options, json=file)) == {"issue": "conflict"}


def test_the_page_is_asked_before_it_issues_lights_that_are_not_ok(client):
    asked = [done(client, "issue", project(F1, each), letter="A", date="1")["question"] for each in (F2, {"id": "X"})]
    assert asked[0] == "" and "not fit to order: 1 of 2" in asked[1]


# ---- Stored projects


@pytest.mark.parametrize("name", ["1-revised", "1-typo", "2-revised"])
def test_a_stored_project_has_nothing_to_make(client, name):
    answered = answer(client, stored(name))
    assert answered["order_lines"] and moved(answered) == ({}, {})


def test_stored_glass_is_replaced_where_what_was_passed_over_rules_it_out(client):
    """Version 0.3.0 could not read F5, and so ordered nothing for it. It gave F6 no laminate, as it missed its fall."""
    answered = answer(client, stored("1-words"))
    assert [line["ids"] for line in answered["order_lines"] if line["new"]] == [["F5"], ["F6"]]
    assert [line["ids"] for line in answered["cancelled_lines"]] == [["F6"]]


def test_stored_lines_keep_their_printed_numbers_and_the_rest_is_a_clarification(client):
    """Version 0.3.0 printed these on revision C, where S1, S2 and P1 were all L8, and O2 and O3 had a line each."""
    answered = answer(client, stored("1-revised"))
    printed = {1: "S3", 2: "R1", 3: "O2", 5: "O1", 6: "T1", 7: "C1", 8: "S2", 9: "X1", 10: "X2", 11: "K2", 12: "K1"}
    assert {number: numbers(answered)[f"L{number}"][0] for number in printed} == printed
    [line] = [mark for mark, ids in numbers(answered).items() if ids == ["S1"]]
    assert int(line[1:]) > 16  # the longest of its orders
    assert {*told(answered, "clarification")} >= {
        f"{line}: 3 pcs ordered before. The specification in full is 44.2 Silence-16Ar TGI-LowE4.",
        f"{line}: 3 pcs ordered before. In revision C their line was L8.",
        "L12: 6 pcs ordered before. Polished edge: top.",
        "S3: the remark “ei välilistaa” was not in the order.",
    }
    later = answer(client, issue(client, stored("1-revised"), "D"))
    assert (numbers(later), told(later, "clarification")) == (numbers(answered), [])


def test_a_stored_project_of_a_maker_keeps_its_packages_and_numbers(maker):  # noqa: F811
    """The numbers are those that version 0.3.0 printed."""
    answered = answer(maker, stored("1-maker"))
    printed = ["S3", "M1", "M2", "M3", "S2", "M5", "M1", "M2", "M3"]
    assert (moved(answered), [numbers(answered)[f"L{n}"][0] for n in range(1, 10)]) == (({}, {}), printed)


def test_a_stored_number_that_was_printed_for_two_lines_stays_the_later_ones(client):
    """F1 was L1 and L3 in A. It was mistyped in B, where F2 was L1 and L2."""
    answered = answer(client, stored("1-typo"))
    assert numbers(answered) == {"L1": ["F2"], "L2": ["F2"], "L3": ["F1"], "L5": ["F1"]}
    assert told(answered, "clarification") == ["L5: 40 pcs ordered before. In revision A their line was L1."]


def test_format_2_keeps_its_requirements_remarks_and_numbers(client):
    """B made K1's edge polished, widened F2, changed a remark and had a slip in F3, which has been put right."""
    answered = answer(client, stored("2-revised"), since="A")
    assert moved(answered) == ({"L5": 3, "L6": 6}, {"L2": 3, "L4": 6})
    assert told(answered, "remark_changed") == ["F1: the remark “valkoinen välilista” is now “musta välilista”."]


@pytest.mark.parametrize("name", ["1-typo", "2-revised"])
@pytest.mark.parametrize("value", [0, 1e300, "x"])
def test_a_damaged_size_of_an_issued_unit_is_refused(client, name, value):
    file = stored(name)
    unit = file["revisions"][0]["windows"][0]["glass"][0]["units"][0]
    unit.get("clear", unit)["width_mm"] = value
    assert [*faults(client.post(PROJECTS, content=json.dumps(file))).values()] == ["damaged_project"]
