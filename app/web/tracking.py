"""What mail programs, social media and advertisers add to a link. Pages pass over it; the API does not."""

import re
from urllib.parse import urlencode

from fastapi import Request

from app.server.reading import query_of

_TRACKING = re.compile(
    r"(utm|mtm|pk|mc|hsa|gad)_\w+|[a-z]+clid|msclkid|[gw]braid|igsh(id)?|srsltid|mkt_tok|li_fat_id|trk|_g[al]|__?hs\w+",
    re.IGNORECASE,
)


def page_query(request: Request) -> dict[str, str]:
    given = request.query_params.multi_items()
    own = [(name, value) for name, value in given if not _TRACKING.fullmatch(name)]
    if len(own) < len(given):
        request = Request({**request.scope, "query_string": urlencode(own).encode()})
    return query_of(request)
