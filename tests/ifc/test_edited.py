"""A model's drawings, lists and property sets, once its windows have been edited. The sizes are the villa's."""

import re
from dataclasses import replace

import pytest

from app.answers.model import model_out, source_out
from app.ifc.assumptions import with_its_place
from app.ifc.drawings import Draughtsman, have_zones, marked
from app.ifc.glass_list import items_of, order_table
from app.ifc.step_file import quoted
from app.ifc.write_back import written
from app.locales.translator import translator
from app.project.methods import Method
from app.project.project import Light, Window
from app.report.model import model_blocks
from tests.ifc.drafts import surveyed, villa
from tests.ifc.edits import calculated, opened

TR = translator("en")
MODEL = villa()
SURVEY, STANDINGS, IMPORTED = opened(surveyed(MODEL))
OWN = {"width_mm": 700, "height_mm": 500, "building_height_m": 6}


def properties(rows, label):
    """Of the element with this tag, as they are written."""
    text = written(MODEL, SURVEY, rows, Method.EN16612, TR).decode()
    number = re.search(rf"(#\d+)=IFCWINDOW\(.*'{label}'", text)[1]
    made = re.search(rf"IFCRELDEFINESBYPROPERTIES\(.*\({number}\),(#\d+)\)", text)[1]
    listed = re.search(rf"{made}=IFCPROPERTYSET\(.*\((.*)\)\);", text)[1].split(",")
    return dict(re.search(rf"{each}=\w+\('(\w+)',\$,\w+\((.*)\),\$\);", text).groups() for each in listed)


def sizes(rows):
    return {line[3]: line[2] for line in order_table(items_of(rows), TR)[1:]}


def divided(**upper):
    """Tall, in two lights."""
    [tall] = [each for each in IMPORTED.project.windows if each.id == "Tall"]
    rest = {name: text for name, text in tall.measured.items() if name not in ("width_mm", "height_mm")}
    values = {"size": "16x24", "rows_mm": "800+1600"}
    return calculated(IMPORTED, Tall={"values": values, "measured": rest, "lights": [Light(2, upper)]})


def test_panes_link_within_the_page():
    panes = marked(calculated(IMPORTED), lambda row: f"#line-{row.line}")
    svg = "".join(each.figure.svg for each in Draughtsman(panes, TR).drawings(STANDINGS))
    assert sorted(re.findall(r'href="#line-(\d)" tabindex="-1" data-line="\1"', svg)) == list("1234")
    assert have_zones(panes)


def test_an_added_window_is_ordered_but_not_drawn_or_written():
    rows = calculated(IMPORTED, [Window(OWN, 9, "Added", quantity=3)])
    assert sizes(rows)["700 × 500"] == 3
    assert len(marked(rows)) == 4
    assert source_out(rows[-1].source) is None
    assert with_its_place(rows[-1]) is rows[-1]
    assert model_blocks(rows, STANDINGS, [], TR, with_order=True)
    assert written(MODEL, SURVEY, rows, Method.EN16612, TR) == written(MODEL, SURVEY, rows[:-1], Method.EN16612, TR)


def test_a_glass_has_one_number_in_the_legend_and_the_order():
    rows = calculated(IMPORTED, [Window(OWN | {"makeup": "10-16-10"}, line, "Added") for line in range(9, 15)])
    marks = {item.glass: item.mark for item in items_of(rows)}
    keys = [key for key in Draughtsman(marked(rows), TR).legend() if key.text in marks]
    assert len(keys) == len(marks) - 1
    assert all(f">{marks[key.text]}</text>" in key.svg for key in keys)
    assert marks["10-16-10"] == len(marks)


def test_a_divided_pane_is_drawn_once_with_its_glasses():
    rows = divided(makeup="10-16-10")
    [tall] = [each for each in marked(rows) if each.name == "Tall"]
    assert tall.glass.endswith("; 10-16-10") and tall.safety and tall.is_resized
    found = properties(rows, "Tall")
    assert (found["PaneCount"], found["Passes"]) == ("2", ".T.")
    assert "1600 × 2400" not in sizes(rows)


def test_a_divided_pane_has_no_glass_if_a_light_lacks_it():
    rows = divided(makeup="nonsense")
    assert [each.glass for each in marked(rows) if each.name == "Tall"] == [None]
    assert properties(rows, "Tall")["Passes"] == ".F."


def test_a_deleted_window_is_written_as_skipped():
    rows = calculated(IMPORTED, Twin=None, Empty=None)
    assert sorted(each.name for each in marked(rows)) == ["Sky", "Small", "Tall"]
    assert [properties(rows, label)["Status"] for label in ("Twin", "Empty")] == ["'skipped'"] * 2
    assert list(Draughtsman([], TR).drawings(STANDINGS))


def test_an_element_of_another_model_is_not_written():
    first, *_ = IMPORTED.project.windows
    stranger = replace(first.source, element=replace(first.source.element, number=1))
    rows = calculated(IMPORTED, [replace(first, line=9, source=stranger)])
    assert b",(#1)," not in written(MODEL, SURVEY, rows, Method.EN16612, TR)


def test_quantities_are_counted():
    rows = calculated(IMPORTED, Small={"quantity": 5}, Tall={"quantity": 0})
    assert sizes(rows) == {"1000 × 1200": 6, "800 × 1000": 1}
    assert sorted(item.quantity for item in model_out(SURVEY, STANDINGS, items_of(rows)).order) == [1, 6]


@pytest.mark.parametrize(("method", "low_side_mm"), [(Method.EN16612, 600), (Method.RT, None)])
def test_a_changed_size_and_shape_are_the_rows_own(method, low_side_mm):
    changed = {"values": {"width_mm": 900, "shape": "trapezoid", "low_side_mm": low_side_mm or ""}}
    rows = calculated(opened(SURVEY, method)[2], Small=changed)
    [cut] = [item.cut for item in items_of(rows) if item.rows[0].id == "Small"]
    assert (cut.width_mm, cut.height_mm, cut.shape, cut.low_side_mm) == (900, 1200, "trapezoid", low_side_mm)
    assert properties(rows, "Small")["Pane1"].startswith(quoted("900 × 1200 mm")[:-1])
    [small] = [row for row in rows if row.id == "Small"]
    assert "size from" not in TR(with_its_place(small).notices[0].message)
    svg = "".join(each.figure.svg for each in Draughtsman(marked([small], lambda _: "#"), TR).drawings(STANDINGS))
    assert "1000 × 1200" not in svg


def test_glass_that_was_not_found_is_ordered_once_it_has_a_size():
    rows = calculated(IMPORTED, Empty={"values": {"width_mm": 700, "height_mm": 500}, "problems": ()})
    assert sizes(rows)["700 × 500"] == 1
    assert len(marked(rows)) == 4
    found = properties(rows, "Empty")
    assert (found["Passes"], found["PaneCount"], found["SafetyGlassRequired"]) == (".T.", "1", ".T.")
    assert found["Pane1"].startswith(quoted("700 × 500 mm")[:-1])
