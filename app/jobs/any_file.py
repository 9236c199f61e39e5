"""Tells a model from a table, by its content, and runs the job for it."""

from app.answers.errors import QueryRefusal
from app.explain.message import msg
from app.garbage import seldom
from app.ifc.step_file import is_model
from app.inputs.problems import Problem
from app.jobs import schedule as table
from app.jobs.document import Document
from app.jobs.model import calculate_model, document_of
from app.jobs.schedule import Format, Options
from app.locales.translator import Translator
from app.project.run import Progress, Schedule


@seldom()
def answer(content: bytes, options: Options, tr: Translator, progress: Progress) -> tuple[Schedule, Document]:
    if is_model(content):
        model = calculate_model(content, options, tr, progress)
        return model.with_assumptions, document_of(model, options, tr)
    for_models = {
        "format": options.format is Format.IFC,
        "ground_level_m": options.ground_level_m is not None,
    }
    if any(for_models.values()):
        cause = msg("This is for a building model, and the file is not one.")
        raise QueryRefusal(*(Problem(name, "conflict", cause) for name, given in for_models.items() if given))
    return table.answer(content, options, tr, progress)
