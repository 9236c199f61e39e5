"""The routes that the front page does not need. They are imported when one is first asked for, for a quicker start."""

from app.api import module_table, offers, operations, questions, schedules, windows
from app.web import current, guide, packages, plate, reports, schedule, stock, table

_API = (questions, module_table, windows, schedules, offers, operations)
_PAGES = (table, current, packages, stock, plate, schedule, reports, guide)

# A flat list is matched faster than included routers are.
ROUTES = [route for module in (*_API, *_PAGES) for route in module.router.routes]
