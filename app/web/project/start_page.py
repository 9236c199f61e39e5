"""The project's page as it opens: what its scripts are told, and its form.

The form takes a file and gives a document. It serves a browser with no script, and a project too large for the editor.
"""

from collections.abc import Mapping
from typing import Any

from app.documents.jobs.any_file import answer_saved
from app.documents.jobs.document import Document
from app.documents.jobs.options import Options
from app.documents.listing import rows as listing
from app.explain.message import msg
from app.garbage import seldom
from app.glass.stock import Stock
from app.importers.ifc.step_file import MODEL_LIMIT_BYTES, MODEL_TOO_LARGE
from app.importers.limits import MOST_EDITED_WINDOWS, PROJECT_LIMIT_BYTES
from app.importers.tables.files.grid import FILE_LIMIT_BYTES
from app.inputs.problems import Problem, Refusal
from app.locales.translator import Translator
from app.project.calculate import ROWS_ON_THE_RULE
from app.project.fields import SHARED_FIELDS
from app.project.file.contents import COVER_FIELDS, FORMAT, VERSION
from app.project.file.opening import NO_FIELDS
from app.project.progress import Progress
from app.project.project import MOST_ROWS
from app.project.window_json import NONE
from app.server.uploads import Upload
from app.web.form import Form, is_as_it_began
from app.web.page import Page
from app.web.project.fields import field_groups, heading_words
from app.web.project.questions import lacking_site
from app.web.project.starting import (
    DEFAULT_FIELDS,
    SWITCHES,
    empty_project,
    opened,
    settings_in,
)

_WORDS = {
    "untitled": msg("Untitled project"),
    "pasted": msg("Pasted rows"),
    "offline": msg("The server did not answer. The project is still here, and can be saved."),
    "refusedFile": msg("{name} was not opened. {cause}"),
    "tooLarge": msg("The file is larger than {size} MB."),
    "unsaved": msg("Unsaved changes, in this browser only."),
    "allSaved": msg("No unsaved changes."),
    "aWeek": msg("Safari deletes the working copy after a week without a visit."),
    "storageFull": msg(
        "This browser could not keep the project: its storage is full. Save the project file before you leave the page."
    ),
    "notKept": msg(
        "This browser could not keep the project: its storage is turned off or does not answer. Save the project file"
        " before you leave the page."
    ),
    "outdatedTab": msg(
        "A newer Lasimitta has been opened in this browser, and this tab can keep no more changes. Save the project"
        " file, and reload the page."
    ),
    "noCopy": msg("This browser has no such working copy. Open the saved project file."),
    "changedElsewhere": msg("This project has been changed in another tab. If you go on here, you get a copy of it."),
    "showThat": msg("Show the other tab's version"),
    "forked": msg("Another tab had changed this project. Both versions are kept, and this one is now a separate copy."),
    "recent": msg("{count} rows, {time}"),
    "forget": msg("Remove"),
    "forgetOne": msg("Remove {name} from this browser? A saved project file is not affected."),
    "calculating": msg("Calculating…"),
    "totals": msg("Windows with glass: {windows}. Panes: {panes}, {area} m², {weight} kg."),
    "attention": msg("Rows that need attention: {count}."),
    "onTheRule": ROWS_ON_THE_RULE,
    "changes": msg("Changed since revision {letter}, and marked Δ: {count}."),
    "removed": msg("Removed since revision {letter}: {marks}."),
    "total": msg("Total"),
    "lacking": msg("Give a value."),
    "unused": msg("No window uses this."),
    "badSettings": msg("Nothing is calculated until the project's values are corrected."),
    "askSite": msg("Give the site here, once for all windows."),
    "line": msg("Line"),
    "glass": msg("Glass"),
    "verdict": msg("Verdict"),
    "choose": msg("Choose {name}"),
    "forAll": msg("For all, or pick some marks first."),
    "forTheProject": msg("For the whole project, or pick some marks first."),
    "onlyFor": msg("Only for {marks}."),
    "moreMarks": msg("{count} more…"),
    "leftOut": msg("Left out of these totals, in whole or in part: {marks}."),
    "inherited": msg("inherited"),
    "own": msg("its own"),
    "none": msg("None, whatever the project has"),
    "notes": msg("Remarks"),
    "remark": msg("Remark"),
    "several": msg("several values"),
    "chosen": msg("Chosen windows: {count}"),
    "toAll": msg("A value typed here goes to all of them: {marks}."),
    "noneChosen": msg("Window"),
    "moreColumns": msg("More columns: {count} →"),
    "firstColumns": msg("← First columns"),
    "newWindow": msg("New window"),
    "lightsFields": msg("What differs in light {number}"),
    "windowsFields": msg("The window's values"),
    "pieces": msg("{count} pcs"),
    "tooMany": msg("The editor takes at most {most} windows."),
    "tooManyToEdit": msg(
        "{name} has more than {most} windows, so it cannot be edited here. Give its site below, and download its"
        " documents."
    ),
    "cutOff": msg("The block was wider than the table, and its last columns were left out."),
    "hidden": msg("Nothing was pasted: the block is longer than the rows that are shown."),
    "misfit": msg(
        "Nothing was pasted: the block has {rows} rows, and {count} are chosen. Choose as many, or only one."
    ),
    "noValue": msg("Type the value first. It goes to all the chosen rows."),
    "sameValue": msg("{field} is now {value} in {count} rows."),
    "chosenRows": msg("{count} rows are chosen: {marks}."),
    "found": msg("Rows shown: {count} of {all}"),
    "deleted": msg("Deleted: {count}. Undo brings them back."),
    "added": msg("The windows were added. Undo takes them back."),
    "merged": msg("The new version was merged. Undo takes it back."),
    "issued": msg("Revision {letter} was issued. Save the project file, so that it is not lost."),
    "latestChanges": msg("Automatic"),
    "saveNow": msg("Save now"),
    "withdraw": msg("Withdraw revision {letter}"),
    "revision": msg("Revision {letter}, issued {date}"),
    "chooseModel": msg("This browser does not have the model. Choose the file that the project was read from."),
}


def _editor_setup(page: Page, settings: Mapping[str, Any]) -> dict[str, Any]:
    """All that the scripts are told: their words, the fields, the limits and a new project's settings."""
    tr = page.tr
    return {
        "address": page.root + page.path,
        "language": page.language,
        "words": {name: tr(message) for name, message in _WORDS.items()}
        | {"modelTooLarge": tr(MODEL_TOO_LARGE.message)},
        "groups": field_groups(tr),
        "headings": heading_words(tr),
        "notFields": sorted(NO_FIELDS - {"id", "quantity"}),
        "none": NONE,
        "empty": {"format": FORMAT, "version": VERSION, **settings, "windows": []},
        "defaultFields": DEFAULT_FIELDS,
        "coverFields": COVER_FIELDS,
        "limits": {
            "windows": MOST_EDITED_WINDOWS,
            "table": FILE_LIMIT_BYTES,
            "project": PROJECT_LIMIT_BYTES,
            "model": MODEL_LIMIT_BYTES,
        },
    }


_NO_FILE = Problem("file", "missing", msg("Choose a file, or paste the rows."))
_LIMITS = {
    "rows": MOST_ROWS,
    "size": FILE_LIMIT_BYTES // 2**20,
    "model": MODEL_LIMIT_BYTES // 2**20,
    "edited": MOST_EDITED_WINDOWS,
}


def empty_page(page: Page, query: Mapping[str, str]) -> Document:
    """The page with no project open. A link's values are a new project's; `copy` names one that the browser has."""
    values = {name: text for name, text in query.items() if name != "copy"}
    settings = settings_in(values)
    scopes = {method: [listing.AREAS_ARE_CLEAR, scope] for method, scope in listing.SCOPES.items()}
    return _render(page, Form(values | {"method": settings["method"]}), _editor_setup(page, settings), scopes=scopes)


@seldom()
def answer_form(page: Page, upload: Upload, stock: Stock, progress: Progress) -> Document:
    """The document that the form asks for or, if it is refused, the form with its errors and all that was typed."""
    try:
        return _document(upload, page.tr, stock, progress)
    except Refusal as refusal:
        return _render(page, Form(upload.fields, problems=refusal.problems), None)


def _document(upload: Upload, tr: Translator, stock: Stock, progress: Progress) -> Document:
    """Makes a project of the file as the editor does. What is changed on the form replaces a saved project's own."""
    values = upload.fields
    content = values.get("pasted", "").strip("\r\n").encode() if upload.content is None else upload.content
    if upload.content is None and not content.strip():
        raise Refusal(_NO_FILE)
    file = opened(content, upload.filename, empty_project(settings_in(values)), progress)
    asked = (*SHARED_FIELDS[file.method], *COVER_FIELDS, *SWITCHES, "ground_level_m")
    changed = {name: values[name] for name in asked if not is_as_it_began(name, values.get(name, ""))}
    document, _, ending = values.get("download", "list.xlsx").partition(".")
    options = Options.read(changed | {"document": document, "format": ending}, stock, file.method)
    calculated, answered = answer_saved(file, options, tr, progress, content)
    lacking = [lacking_site(light, calculated.project) for light in calculated.lights] if calculated else []
    if lacking and all(lacking):  # the document would have nothing but this error, in every row
        raise Refusal(*lacking[0])
    return answered


def _render(page: Page, form: Form[None], setup: Mapping[str, Any] | None, **context: Any) -> Document:
    html = page.render(
        "project/page.html", form=form, setup=setup, limits=_LIMITS, default_fields=DEFAULT_FIELDS, **context
    )
    return Document(html.encode(), "text/html")
