"""Keeps a make-up on one line. A browser would break it at any hyphen, and half of one reads as another."""

import re

from markupsafe import Markup, escape

# A word with a hyphen and a figure in it, or the “(outer sash | inner sash)” of a heading.
_WHOLE = re.compile(r"((?<!\S)(?=\S*[0-9])\S+-\S+|\([^()|]+\|[^()|]+\))")
_SPAN = Markup('<span class="whole">{}</span>')


def unbroken(text: object) -> Markup:
    """
    >>> str(unbroken("<b> 4 | 4-16-4"))
    '&lt;b&gt; 4 | <span class="whole">4-16-4</span>'
    """
    parts = _WHOLE.split(str(text))
    return Markup().join(_SPAN.format(part) if index % 2 else escape(part) for index, part in enumerate(parts))
