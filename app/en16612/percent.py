"""A utilisation as it is shown."""

import math


def percent(utilisation: float) -> int:
    """Rounded up, so that what fails never reads as 100 %.

    >>> percent(1.001), percent(0.55)
    (101, 55)
    """
    return math.ceil(round(100 * utilisation, 9))
