"""An offer is checked against the project, however its supplier has laid it out."""

import io
import json
from contextlib import suppress
from random import Random

import pytest
import xlsxwriter

from app.documents.jobs.any_file import answer
from app.documents.jobs.offer import checked as offer_of
from app.glass.catalogue import using
from app.importers.offers.columns import is_an_offer
from app.importers.saved import read_project_file
from app.importers.tables.table import open_table
from app.inputs.problems import Refusal, TooLarge
from app.locales.translator import translator
from app.project.file.contents import StoredColumn
from app.project.file.opening import project_of
from app.project.makers_stock import read_stock
from app.project.progress import unreported
from tests.project.offers import SCHEDULES, SMALL, STOCK, calculated, checked, document, second_block, small
from tests.tools import swept

HEAD = "Merkki;Kpl;Leveys;Korkeus;Rakenne\n"
DOUBLE, TRIPLE = "4-16Ar-LowE4", "4LowE-16Ar-4-16Ar-LowE4"


def found(offer, project=SMALL):
    """Each line's units, as A1/1 inner, with its verdict."""
    return [
        (", ".join(f"{each['id']}/{each['light']} {each['sash']}" for each in line["units"]), line["verdict"])
        for line in checked(offer, project)["lines"]
    ]


def one(row, project=SMALL):
    return checked(f"{HEAD}{row}\nC2;6;920;920;{TRIPLE}\n", project)["lines"][0]


def codes(line):
    return {each["code"] for each in line["notices"]} | {each["type"] for each in line["errors"]}


A_INNER, A_OUTER, C_BOTH = "A1/1 inner", "A1/1 outer", "C1/1 inner, C2/1 inner"
MANNERS = {
    "swedish, with sizes in one cell, freight and a total": (
        "Offert 1234;;;;;\nRad;Littera;Antal;Tillverkningsmått;Produkt;À-pris\n"
        f"1;A1 innerbåge;36 st;1054x1254;{DOUBLE};44,20\n2;A1 ytterbåge;36 st;1 070 x 1 270;Float 4 mm;12,10\n"
        "3;;1;;Frakt;250,00\n;Summa;;;;2276,80\n",
        [(A_INNER, "ok"), (A_OUTER, "ok")],
    ),
    "english, with a column of sashes and cut sizes": (
        "Item,Your ref,Sash,Description,Cut width,Cut height,Order qty,Unit price,Total\n"
        f"1,A1,Inner,{DOUBLE},1054,1254,36,44.20,1591.20\n2,a-1,Outer,4 mm,1054,1254,35,6.00,210.00\n",
        [(A_INNER, "ok"), (A_OUTER, "needs_input")],
    ),
    "one line for several marks": (
        f"{HEAD}C1, C2;10;924;924;{TRIPLE}\nC1–C2;10;924;924;{TRIPLE}\nC1 ja C2;4;924;924;{TRIPLE}\n",
        [(C_BOTH, "ok"), (C_BOTH, "ok"), (C_BOTH, "needs_input")],
    ),
    "no sash named, and lights by their size": (
        f"{HEAD}B1;24;1079;1454;{DOUBLE}\nB1;24;179;1454;{DOUBLE}\nB1;24;179;1454;4\n",
        [("B1/1 inner", "ok"), ("B1/2 inner", "ok"), ("B1/2 outer", "ok")],
    ),
    "the mark only once, and alternatives": (
        f"{HEAD}A1 sisä;36;1054;1254;{DOUBLE}\nvaihtoehto 2;36;1054;1254;{TRIPLE}\n"
        "ulko;36;1054;1254;4\n;36;1054;1254;6\n",
        [(A_INNER, "ok"), (A_INNER, "wrong_glass"), (A_OUTER, "ok"), (A_OUTER, "ok")],
    ),
    "marks as headings": (
        f"{HEAD}A1;;;;\nsisäpuite;36;1054;1254;{DOUBLE}\nulkopuite;36;1054;1254;4\n",
        [(A_INNER, "ok"), (A_OUTER, "ok")],
    ),
    "a window maker's, in modules": (
        "Tunnus;Tyyppi;Koko;Määrä;Lasitus;Hinta\nA1;MSE;12x14;36;4+2K4-16 SEL Ar;410\n"
        "B1;MSE;15x14;24;4+2K4-16 SEL Ar;520\n",
        [(f"{A_OUTER}, {A_INNER}", "ok"), ("B1/1 outer, B1/1 inner, B1/2 outer, B1/2 inner", "needs_input")],
    ),
    "a column for each sash": (
        f"Tunnus;Kpl;Lasikoko;Ulkopuite;Sisäpuite\nA1;36;1054x1254;4;{DOUBLE}\nC1;4;924x924;-;{TRIPLE}\n",
        [(A_OUTER, "ok"), (A_INNER, "ok"), ("C1/1 inner", "ok")],
    ),
    "the size among the words": (
        f"Viite;Tuote;Määrä\nA1;{DOUBLE} 1054x1254;36\nA1;ulko: 4 mm 1154x1254;36\n",
        [(A_INNER, "ok"), (A_OUTER, "needs_input")],
    ),
    "a count in parts, and centimetres": (
        f"Pos;Tunnus;Kpl;Leveys (cm);Korkeus (cm);Lasi\n1;A1 sisä V;18;105,4;125,4;{DOUBLE}\n"
        f"2;A1 sisä O;18;105,4;125,4;{DOUBLE}\n",
        [(A_INNER, "ok"), (A_INNER, "ok")],
    ),
    "the opening and the glass side by side": (
        f"Tunnus;Kpl;Valoaukko;Leikkuumitta;Rakenne\nA1;36;1030x1230;1054x1254;{DOUBLE}\nC1;4;900x900;824x924;{TRIPLE}\n",
        [(A_INNER, "ok"), ("C1/1 inner", "needs_input")],
    ),
    "sides under unknown headings": (
        f"Kohde;Kpl;Mitta 1;Mitta 2;Selite\nA1;36;1054;1254;{DOUBLE}\nC1;4;824;924;{TRIPLE}\n",
        [(A_INNER, "ok"), ("C1/1 inner", "needs_input")],
    ),
    "make-ups as headings": (
        f"Pos;Merkki;Kpl;Leveys;Korkeus\n{DOUBLE};;;;\n3;A1;36;1054;1254\nFloat 3 mm;;;;\n4;A1;36;1054;1254\n",
        [(A_INNER, "ok"), (A_OUTER, "too_weak")],
    ),
    "what was asked for beside what is offered": (
        f"Tunnus;Kpl;Rakenne;Tarjottu;Paksuus\nC1;4;{TRIPLE};{DOUBLE};6 mm\nC2;6;{TRIPLE};{TRIPLE};6 mm\n",
        [("C1/1 inner", "ok"), ("C1/1 inner", "wrong_glass"), ("C2/1 inner", "ok")],
    ),
    "a count of panes beside the product": (
        f"Tunnus;Lasi;Tuote\nC1;3K;{TRIPLE}\nA1;2K;{DOUBLE}\n",
        [("C1/1 inner", "ok"), (A_INNER, "ok")],
    ),
    "only marks and make-ups": (
        f"Mark;Glass\nB1/2 inner;{DOUBLE}\nZ9;{DOUBLE}\n",
        [("B1/2 inner", "ok"), ("", "bad_input")],
    ),
}


@pytest.mark.parametrize(("offer", "expected"), MANNERS.values(), ids=MANNERS)
def test_offers_are_read_in_their_suppliers_manners(offer, expected):
    assert found(offer) == expected


def test_a_workbooks_offer_is_found_behind_its_cover_and_a_struck_line_is_not_ok():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        book.add_worksheet("Ikkunat").write_row(0, 0, ["Tunnus", "Kpl", "Leveys", "Korkeus", "Tyyppi", "Alareuna"])
        sheet = book.add_worksheet("Tarjous")
        sheet.write_row(2, 1, ["Merkki", "Kpl", "L", "K", "Tuote", "€/kpl"])
        sheet.write_row(3, 1, ["A1 sisä", 36, 1054, 1254, DOUBLE, 44.2])
        sheet.write_row(4, 1, ["A1 ulko", 36, 1054, 1254, 4, 12], book.add_format({"font_strikeout": True}))
    assert found(content.getvalue()) == [(A_INNER, "ok"), (A_OUTER, "needs_input")]


@pytest.mark.parametrize(
    ("sides", "verdict"),
    [("1030;1230", "ok"), ("1080;1280", "ok"), ("1083;1280", "needs_input"), ("1054;1227", "needs_input")],
)
def test_a_size_is_the_clear_opening_with_up_to_25_mm_at_each_edge(sides, verdict):
    line = one(f"A1 sisä;36;{sides};{DOUBLE}")
    assert (line["verdict"], "size_differs" in codes(line)) == (verdict, verdict != "ok")


@pytest.mark.parametrize(
    ("row", "verdict", "code", "would_do"),
    [
        (f"A1 sisä;35;1054;1254;{DOUBLE}", "needs_input", "count_differs", None),
        (f"A1 sisä;monta;1054;1254;{DOUBLE}", "bad_input", "not_a_number", None),
        (f"E1;2;1024;1024;{DOUBLE}", "wrong_glass", "demand_not_met", "4-16Ar-LowE33.1"),
        (f"C1;4;924;924;{DOUBLE}", "wrong_glass", "demand_not_met", TRIPLE),
        ("A1 ulko;36;1054;1254;3", "too_weak", "too_weak", "4"),
        ("C1 ulko;4;924;924;4", "bad_input", "no_such_unit", None),
        (f"C1, C7;4;924;924;{TRIPLE}", "bad_input", "unknown_id", None),
        ("A1 sisä;36;1054;1254;4 QX-16Ar-4", "bad_input", "invalid_makeup", DOUBLE),
        ("A1 sisä;36;1054;1254;", "bad_input", "missing", DOUBLE),
    ],
)
def test_a_line_that_will_not_do_says_why_and_stops_no_other(row, verdict, code, would_do):
    line, other = checked(f"{HEAD}{row}\nC2;6;920;920;{TRIPLE}\n")["lines"]
    assert (line["verdict"], line["would_do"], other["verdict"]) == (verdict, would_do, "ok")
    assert code in codes(line)


@pytest.mark.parametrize(
    "lacking", [{"sill_height_mm": "-", "glazing": "double"}, {"type": "MEK"}], ids=["sill", "glazing"]
)
def test_a_line_is_not_ok_while_its_light_lacks_something(lacking):
    project = small({"id": "G1", "width_mm": 1000, "height_mm": 2000} | lacking)
    line = one("G1;1;1024;2024;6T-16Ar-LowE55.2", project)
    assert line["verdict"] == "needs_input"
    assert line["needs"]


def test_weaker_glass_in_a_remark_is_not_dropped():
    offer = f"{HEAD.strip()};Huom\nA1 sisä;36;1054;1254;{DOUBLE};hiekkapuhallettu\n"
    assert found(offer) == [(A_INNER, "not_covered")]


def test_units_that_nobody_offered_are_named():
    left = checked(f"{HEAD}A1;36;1054;1254;4|{DOUBLE}\nB1 sisä;24;1079;1454;{DOUBLE}\nC1-2;10;924;924;{TRIPLE}\n")
    assert [(each["id"], each["lights"], each["sash"], each["quantity"]) for each in left["not_offered"]] == [
        ("B1", [1], "outer", 24),
        ("B1", [2], "outer", 24),
        ("B1", [2], "inner", 24),
        ("E1", [1], "inner", 2),
    ]


@pytest.mark.parametrize(
    ("offer", "project", "code"),
    [
        ("Merkki;Kpl;Hinta\nA1;36;44,2\n", SMALL, "no_makeup_column"),
        ((SCHEDULES / "second-block.csv").read_text().replace("F1;", "A1;"), SMALL, "no_makeup_column"),
        (f"{HEAD}X1;1;500;500;{DOUBLE}\n", SMALL, "no_known_marks"),
        (f"{HEAD}A1;36;1054;1254;{DOUBLE}\n", SMALL | {"method": "rt"}, "conflict"),
    ],
    ids=["only prices", "a schedule", "other marks", "the card"],
)
def test_an_offer_that_cannot_be_checked_is_refused_with_its_cause(offer, project, code):
    with pytest.raises(Refusal) as refusal:
        checked(offer, project)
    assert [each.code for each in refusal.value.problems] == [code]


def test_an_offer_has_a_schedules_limit_of_rows():
    with pytest.raises(TooLarge):
        checked("Merkki;Rakenne\n" + "A1;4\n" * 50_001)


def test_a_suppliers_text_stays_text_in_a_sheet():
    written = document(f"{HEAD}A1 sisä;36;1054;1254;{DOUBLE}\n=1+1;1;500;500;=2+2\n", format="csv").decode()
    assert ",'=1+1," in written
    assert "'=2+2" in written


def test_a_dropped_file_is_an_offer_if_it_has_make_ups_and_few_of_the_projects_columns():
    own = [StoredColumn(**each) for each in second_block()["source"]["columns"]]
    schedule = (SCHEDULES / "second-block.csv").read_text()
    with_makeups = schedule.replace("Paloluokka", "Rakenne").replace(";EI30;", f";{TRIPLE};")
    files = [schedule, with_makeups, (SCHEDULES / "offer-as-written.csv").read_text(), f"{HEAD}F1;1;500;500;{DOUBLE}\n"]
    files += [schedule.replace("Julkisivu", "Hinta"), "Merkki;Kpl;Hinta\nF1;36;48,20\n"]
    assert [is_an_offer(open_table(each.encode()), own) for each in files] == [False, False, True, True, False, True]


def _taken(project, edits):
    """The project with these edits, made as the editor makes them. Its windows' lines are their places."""
    windows = [dict(each) for each in project["windows"]]
    for line, light, values in edits:
        window = windows[line - 1]
        window |= {"lights": [*window.get("lights", ()), {"number": light, **values}]} if light else values
    return project | {"windows": windows}


def test_a_line_that_is_taken_is_ordered_as_it_was_checked_and_nothing_else_changes():
    project = small({"id": "M1", "type": "MS2E", "size": "12x12"}, {"id": "K1", "size": "9x9", "makeup": "5|4-16-4"})
    offer = (
        "Merkki;Rakenne\nA1 ulko;6\nB1/1 sisä;5-16-5\nC1, C2;5-16-5-16-5\nM1 sisä;5-16-5\nK1 sisä;5-12-5\nK1 ulko;6\n"
    )

    def glass(project):
        rows = calculated(project)["rows"]
        return {(row["id"], row["light"], each["sash"]): each["specification"] for row in rows for each in row["units"]}

    before = glass(project)
    for line in offer_of(project_of(read_project_file(project)), offer.encode(), STOCK, unreported).lines:
        offered = {(each.light.id, each.light.number, each.sash): line.specification for each in line.places}
        assert glass(_taken(project, line.edits)) == before | offered != before


def test_an_offer_is_checked_in_a_makers_own_type():
    stock = read_stock(SCHEDULES.parent / "stock-format-2.toml")
    code = next(each.code for each in stock.catalogue.types.values() if each.outer_packages)
    with using(stock.catalogue):
        project = SMALL | {"windows": [{"id": "T1", "type": code, "size": "12x14"}]}
        lines = json.loads(document("Merkki;Rakenne\nT1 ulko;6 mm\nT1 ulko;4-16-4\n", project, stock))["lines"]
    assert [each["verdict"] for each in lines] == ["ok", "wrong_glass"]


def test_where_the_order_has_a_cutting_size_the_offer_must_have_it():
    project = small(edge_cover_mm=12)
    assert [one(f"A1 sisä;36;{sides};{DOUBLE}", project)["verdict"] for sides in ("1054;1254", "1030;1230")] == [
        "ok",
        "needs_input",
    ]


@pytest.mark.parametrize("kind", swept(["xlsx fi"], ["csv en", "csv sv"]))
def test_our_own_order_is_an_offer_of_everything(kind):
    ending, language = kind.split()
    options = {"format": ending, "document": "order"}
    order = answer(json.dumps(second_block()).encode(), options, STOCK, translator(language), unreported)[1].content
    found = checked(order, second_block())
    assert {each["verdict"] for each in found["lines"]} == {"ok"}
    assert not {each["code"] for line in found["lines"] for each in line["notices"]} & {
        "size_not_offered",
        "count_not_offered",
    }
    assert [each["id"] for each in found["not_offered"]] == ["F7"]  # fire glass


@pytest.mark.sweep
def test_no_cell_breaks_the_check():
    random = Random(27)
    cells = [
        *("A1", "a1 ulko", "B1/2", "B1/9", "C1-C2", "C2-C1", "C1, 2", "A1 sisä ulko", "E1", "vaihtoehto", "ulko", "F²"),
        *("", "", "-", '"', "0", "36", "1054", "1254", "1e9", "-4", "12x14", "1054x1254", "#N/A", "Yhteensä", "A1/²"),
        *("4", DOUBLE, TRIPLE, f"4|{DOUBLE}", f"{DOUBLE}|{TRIPLE}", "4+4-16-4", "Pyrostop", "ulko: 4", "25-40-25"),
    ]
    project = small({"id": "A1", "type": "MSE"}, {"id": "B1", "size": "9x9", "quantity": "x"}, {"size": "9x9"})
    for _ in range(150):
        rows = (";".join(random.choices(cells, k=5)).replace('"', '""""') for _ in range(6))
        with suppress(Refusal):
            offer = f"{HEAD}C1;4;924;924;{TRIPLE}\n" + "\n".join(rows)
            for line in checked(offer, project)["lines"]:
                assert line["verdict"] != "ok" or (line["units"] and line["specification"] and not line["errors"])


@pytest.mark.parametrize(
    ("asked", "heading", "short", "enough"),
    [
        ({"min_rw_db": 40}, "Rw (dB)", "39", "40"),
        ({"min_rw_ctr_db": 36}, "Huom.", "Rw+Ctr 35 dB", "Rw 41 dB, Rw+Ctr 36 dB"),
        ({"min_rw_ctr_db": 36}, "Ljudreduktion Rw", "35", "42"),
        ({"max_g": 0.35}, "g-arvo", "0,37", "0,35"),
        ({"max_g": 0.35}, "g", "52 %", "-"),
        ({"max_g": 0.35}, "Remarks", "Ug 1.0, g = 0.5", "Ug 1.0, g = 0.33"),
    ],
)
def test_a_declared_figure_that_misses_the_demand_is_the_wrong_glass(asked, heading, short, enough):
    window = {"id": "G1", "glazing": "double", "width_mm": 900, "height_mm": 900, "left_to_supplier": True} | asked
    lines = checked(f"Mark;Make-up;{heading}\nG1;6T-16-6T;{short}\nG1;6T-16-6T;{enough}", small(window))["lines"]
    assert [each["verdict"] for each in lines] == ["wrong_glass", "ok"]


def test_one_sashs_figure_is_not_compared_with_a_coupled_windows_demand():
    window = {"id": "G1", "type": "MSE", "size": "12x12", "min_rw_db": 45, "left_to_supplier": True}
    lines = checked("Mark;Make-up;Rw\nG1 inner;4-16-4;30\nG1;4 | 4-16-4;40", small(window))["lines"]
    assert [each["verdict"] for each in lines] == ["ok", "wrong_glass"]


def test_a_coarser_edge_than_the_orders_is_the_wrong_glass():
    window = {"id": "G1", "glazing": "single", "width_mm": 900, "height_mm": 900, "supports": "left_right"}
    said = ["reunat särmähiottu (TSH)", "cut", "KRH", "kanter polerad", "cut to size, ground floor"]
    offer = "Mark;Make-up;Remarks\n" + "\n".join(f"G1;10T;{each}" for each in said)
    lines = checked(offer, small(window | {"edge_finish": "polished"}))["lines"]
    assert [each["verdict"] for each in lines] == ["wrong_glass", "wrong_glass", "ok", "ok", "ok"]
