"""The bound on a request's head."""

import pytest

from benchmarks.refusals import status_of

START = b"GET /healthz HTTP/1.1\r\nHost: x\r\n"
CHUNKED = b"POST /api/v1/plate HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n\r\n2\r\n{}\r\n0\r\n"


def headers(count, kib_each):
    return b"".join(b"X-%d: %b\r\n" % (number, b"a" * 1024 * kib_each) for number in range(count)) + b"\r\n"


@pytest.mark.parametrize("piece_bytes", [2**20, 5000])
@pytest.mark.parametrize(
    ("whole", "status"),
    [
        pytest.param(START + headers(1, 59), 200, id="just within"),
        pytest.param(START + headers(1, 61), 413, id="just past"),
        pytest.param(START + headers(1, 120), 413, id="twice the limit"),
        pytest.param(START + headers(61, 1), 413, id="many headers"),
        pytest.param(START.replace(b"z", b"z?" + b"a" * 15_000) + headers(1, 50), 413, id="with the address"),
        pytest.param(CHUNKED + headers(1, 1), 422, id="a short trailer"),
        pytest.param(CHUNKED + headers(1, 120), 413, id="a long trailer"),
    ],
)
def test_the_limit_holds_however_the_head_arrives(server, whole, status, piece_bytes):
    pieces = [whole[start : start + piece_bytes] for start in range(0, len(whole), piece_bytes)]
    assert status_of(server, b"", pieces) == status
