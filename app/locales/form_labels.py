"""The names of what only a form or a report has. A question's fields are declared with their own."""

from app.explain.message import Message, msg

FIELDS: dict[str, Message] = {
    "glass_is": msg("The glass is"),
    "size_in": msg("Size given as"),
    "widths": msg("Widths"),
    "heights": msg("Heights"),
    "wind_from": msg("Wind load"),
    "stock": msg("Glass stock"),
    "project": msg("Project"),
    "designer": msg("Designer"),
    "date": msg("Date"),
}

CHOICES: dict[str, dict[str, Message | str]] = {
    "glass_is": {
        "window": msg("A window"),
        "low_window": msg("A window down to the floor"),
        "railing": msg("A railing"),
        "balcony": msg("Balcony glazing"),
        "roof": msg("A roof"),
    },
    "size_in": {"mm": msg("Clear opening"), "modules": msg("Modules")},
    "wind_from": {"site": msg("From the site"), "direct": msg("Given directly")},
}
