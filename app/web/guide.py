"""The pages of help: the designer's guide, from which docs/guide.md is made too, and the API's documentation."""

from collections.abc import Callable
from dataclasses import dataclass

from fastapi import APIRouter, Request, Response

from app.explain.message import Message, msg
from app.figures.guide import facade_sketch, what_to_measure
from app.figures.section import utilisation_section
from app.figures.svg import Figure
from app.glass.stock_file import own_stock
from app.locales.translator import Translator
from app.project.calculate import calculate, whole
from app.project.fields import Method
from app.project.project import Project, Window
from app.web.page import Page

router = APIRouter(include_in_schema=False)


@dataclass(frozen=True, slots=True)
class Part:
    """A section of the guide. `link` is the page where it is done, and what to call that."""

    title: Message
    points: tuple[Message, ...]
    in_order: bool = True
    picture: Callable[[Translator], Figure | None] | None = None
    link: tuple[str, Message] | None = None


def _an_answer(tr: Translator) -> Figure | None:
    window = {"width_mm": 1800, "height_mm": 1200, "makeup": "4-16-4-16-4", "terrain": "II", "building_height_m": 20}
    [light] = calculate(Project(Method.EN16612, windows=[Window(window)]), own_stock(), whole).lights
    return utilisation_section(light.detail, tr)


TITLE = msg("From a drawing, a schedule or a model to a report")
PARTS = (
    Part(
        msg("Which method?"),
        (
            msg(
                "Use the current method for glass that you order. It has today's loads, the seasons' pressure in sealed"
                " units, safety glass, roofs, railings and shapes."
            ),
            msg(
                "Use the card method to check an old design, or where RT 38-10013 is asked for by name. It knows only"
                " rectangular annealed glass in a wall, under the wind loads of 1978."
            ),
        ),
        in_order=False,
    ),
    Part(
        msg("One window, from a drawing"),
        (
            msg(
                "Give the size, the glazing, the terrain and the building's height. The size is the clear opening, or"
                " the modules, like 12x14. For an MSE, open “Coupled window”."
            ),
            msg(
                "Say in the first field what the glass is: a window, a door, glass by a door or stairs, a railing,"
                " balcony glazing or a roof. Safety glass follows from that and from the height above the floor."
            ),
            msg(
                "Glass over 1300 mm high needs its height above the floor, low glass the fall beyond it, and a roof"
                " the height of any taller wall nearby. The answer asks for what is missing, and its glass is"
                " provisional until you give it."
            ),
            msg(
                "Sound insulation, a g-value and the like go under “Demands on the glass”. They are not calculated"
                " here: leave them to the supplier, who must then meet them."
            ),
            msg(
                "For a railing, say how the glass is held. In a base shoe or on clamps, the answer also gives the loads"
                " by which to choose the fixings."
            ),
            msg("If the window has mullions or transoms, open “Division into lights”. Each light gets its own glass."),
            msg("The answer comes as you type. To check glass that is already chosen, type its make-up."),
            msg("The PDF report has every step, and the page's address opens the same calculation again."),
        ),
        picture=what_to_measure,
        link=("/en16612", msg("Current method")),
    ),
    Part(
        msg("A building, as a project"),
        (
            msg(
                "Drop in the architect's schedule as it came from Excel or CAD, or paste its rows. You can also start"
                " with no file, or look at the example."
            ),
            msg(
                "Give the site once: the terrain, the building's height and the fall, and the snow if there is glass"
                " in a roof."
            ),
            msg(
                "What is still needed stands above the table: a sill, a fall, a doubt on the reading, or a remark"
                " that may bear on the glass. One answer serves all the windows that it names. Until then they are in"
                " no order."
            ),
            msg(
                "Compare the count of windows with your own. Tick “Only what needs attention”, and correct those rows"
                " in the table. The glass follows as you type."
            ),
            msg(
                "Choose a row to see its drawing, its lights and why it has its glass. If you choose another option"
                " there, the window keeps it."
            ),
            msg("Save the project file in your own folder. The browser's working copy is in that browser alone."),
        ),
        link=("/schedule", msg("Projects")),
    ),
    Part(
        msg("From an IFC model"),
        (
            msg("Drop the model on the same page, and give the glazing and the terrain, which a model does not say."),
            msg(
                "Look at the facades. Are all the windows there, and is the ground line right? Correct the ground and"
                " the building's height if not, as the wind and the falls depend on them."
            ),
            msg(
                "Choose a pane to go to its row. If a window is missing, take it in from the list of what was skipped."
            ),
        ),
        picture=facade_sketch,
    ),
    Part(
        msg("To the factory and the building inspector"),
        (
            msg("Issue a revision. It records the windows and their glass as they go out."),
            msg("Download the glass order for the factory. What is not in it, and why, stands first."),
            msg("Download the design report, read what it says is not checked, and sign it."),
            msg(
                "When the architect sends a new version, drop it on the open project. You see what is new, changed and"
                " gone before it is merged, and your own edits stay."
            ),
            msg(
                "Issued glass stays wherever it still passes. Issue the next revision, and send the factory only the"
                " changes."
            ),
        ),
    ),
    Part(
        msg("Reading the answer"),
        (
            msg(
                "A make-up is written from the outside in: 6T-16-44.2 is 6 mm toughened glass, a 16 mm cavity and a"
                " laminate of two 4 mm plies. It passes up to a utilisation of 100 %."
            ),
            msg(
                "Only glass with a tick is fit to order. Glass up to 1300 mm high with no height above the floor is"
                " taken to begin at 700 mm or higher, and a door to have no fall beyond it. The answer says so beside"
                " the glass: correct it if it is not true."
            ),
            msg(
                "Read the notices and the defaults used. Glass that passes only by the small-unit rule has a raised"
                " risk of a crack in hard frost: agree on that with the maker and the client."
            ),
            msg(
                "Glass that guards a fall may be heavier than older tables give. It is a laminate, and it is checked"
                " for a person's load with no help from a handrail. Its foil is ordinary PVB, unless its make-up names"
                " another or you choose one under “Choice of glass”. With a stiff foil a railing may pass with thinner"
                " glass, and with an acoustic one it may need thicker."
            ),
        ),
        in_order=False,
        picture=_an_answer,
    ),
)


@router.get("/guide")
async def guide_page(request: Request) -> Response:
    return Page.of(request, "/guide").respond("guide.html", heading=TITLE, parts=PARTS)


@router.get("/docs")
async def docs(request: Request) -> Response:
    """Interactive API documentation that needs neither the internet nor inline scripts."""
    return Page.of(request, "/docs").respond("docs.html", example="An example of a configurator")


@router.get("/docs/configurator")
async def configurator(request: Request) -> Response:
    return Page.of(request, "/docs/configurator").respond("configurator.html")
