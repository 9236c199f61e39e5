"""Models as they are really saved, and bad ones."""

import codecs
import io
import subprocess
import sys
import zipfile

import pytest

from app.importers.ifc import reader, step_file
from app.importers.ifc.reader import Caps, read_model
from app.importers.ifc.step_file import is_model, may_be_model
from app.inputs.problems import Refusal
from benchmarks.sample_models import house
from tests.importers.ifc.drafts import begun, surveyed, villa
from tests.project.samples import FOLDER

MODEL = villa(tag="Pääty")
RAW = MODEL.replace(rb"\X2\00E400E4\X0\ "[:-1], "ää".encode())


def zipped(*files, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, content in files:
            archive.writestr(name, content)
    return packed.getvalue()


def code_of(call):
    with pytest.raises(Refusal) as refused:
        call()
    return refused.value.problems[0].code


SAVED = {
    "zip": zipped(("talo/A.IFC", MODEL), ("__MACOSX/talo/._A.IFC", b"\0")),
    "byte-order mark": codecs.BOM_UTF8 + MODEL,
    "CRLF": MODEL.replace(b"\n", b"\r\n"),
    "one line": MODEL.replace(b"\n", b""),
    "raw UTF-8": RAW,
    "raw Windows-1252": RAW.decode().encode("cp1252"),
    "UTF-16": RAW.decode().encode("utf-16"),
    "comments": b"\n/* saved */\n" + MODEL + b"/* end */\n\0",
    "lower case": MODEL.replace(b"'IFC4'", b"'ifc4'"),
    "IFC2X_FINAL": villa("IFC2X3", tag="Pääty").replace(b"'IFC2X3'", b"'IFC2X_FINAL'"),
}


@pytest.mark.parametrize("way", SAVED)
def test_however_it_was_saved_it_has_the_same_panes(way):
    def panes(content):
        return [(pane.element.label, pane.cut) for pane in surveyed(content).panes]

    assert RAW != MODEL
    assert is_model(SAVED[way]) and may_be_model(SAVED[way][:4096])
    assert panes(SAVED[way]) == panes(MODEL)


def test_a_table_is_no_model():
    for file in filter(lambda each: each.is_file(), FOLDER.iterdir()):
        assert not is_model(file.read_bytes()), file


def no_windows():
    draft = begun()
    draft.window(house(draft)[0], 5, 0, kind="Door", made_of="opaque")
    return draft.content()


BAD = {
    "truncated_model": [MODEL[:-2000], zipped(("a.ifc", MODEL))[:-200], zipped(("a.ifc", MODEL[:-30]))],
    "unknown_schema": [MODEL.replace(b"'IFC4'", b"'AUTOMOTIVE_DESIGN'"), MODEL.replace(b"'IFC4'", b"'IFC5'")],
    "no_windows": [no_windows()],
    "several_models": [zipped(("a.ifc", MODEL), ("b.ifc", MODEL))],
    "unreadable_model": [
        zipped(("a.ifc", b"hello")),
        zipped(("a.ifcXML", b"<ifcXML/>")),
        zipped(("a.ifc", MODEL), method=zipfile.ZIP_BZIP2),
    ],
}


@pytest.mark.parametrize("code", BAD)
def test_each_kind_of_bad_model_has_its_own_message(code):
    for content in BAD[code]:
        assert is_model(content)
        assert code_of(lambda content=content: surveyed(content)) == code


def test_a_zip_is_not_unpacked_past_the_limit_whatever_size_it_claims(monkeypatch):
    monkeypatch.setattr(step_file, "UNPACKED_LIMIT_BYTES", 1000)
    honest = zipped(("a.ifc", MODEL))
    assert code_of(lambda: surveyed(honest)) == "unpacks_too_large"
    false = honest.replace(len(MODEL).to_bytes(4, "little"), (900).to_bytes(4, "little"))
    assert code_of(lambda: surveyed(false)) == "unreadable_model"


def read(content=MODEL, **caps):
    return read_model(content, lambda *_: None, Caps(**caps))


def test_the_reader_is_stopped_at_its_time():
    assert code_of(lambda: read(seconds=0.01)) == "model_too_slow"


@pytest.mark.skipif(sys.platform != "linux", reason="memory is capped on Linux only")
def test_the_reader_is_stopped_at_its_memory():
    padded = MODEL.replace(b"DATA;", b"DATA;" + b" " * 80 * 2**20)
    assert code_of(lambda: read(padded, memory_bytes=150 * 2**20)) == "too_large"


def test_a_model_that_breaks_the_schema_is_a_message():
    assert code_of(lambda: read(MODEL.replace(b"IFCPROJECT(", b"IFCPROJECT((((").replace(b"=IFC", b"=IF"))) in (
        "unreadable_model",
        "no_windows",
    )


def test_without_the_library_the_message_has_the_install_command(monkeypatch):
    monkeypatch.setattr(reader, "find_spec", lambda name: None)
    with pytest.raises(Refusal) as refused:
        read()
    assert refused.value.problems[0].message.params["command"] == 'pip install ".[ifc]"'


def test_only_the_readers_process_imports_the_library():
    script = (
        "import sys, app.main, app.routes; from app.importers.ifc.reader import read_model;"
        "assert read_model(sys.stdin.buffer.read(), lambda *_: None).panes;"
        "assert not {'ifcopenshell', 'shapely'} & sys.modules.keys()"
    )
    subprocess.run([sys.executable, "-c", script], input=MODEL, check=True)
