"""A posted form with a file, parsed in memory: nothing that users send touches the disk."""

from dataclasses import dataclass, field
from typing import Any
from urllib.parse import parse_qsl

from python_multipart import FormParser
from python_multipart.multipart import parse_options_header

from app.explain.message import msg
from app.inputs.problems import Problem, Refusal

_MOST_FIELDS = 400


@dataclass
class Upload:
    fields: dict[str, str] = field(default_factory=dict)
    content: bytes | None = None  # of the part named `file`
    filename: str = ""


def is_multipart(content_type: str) -> bool:
    return content_type.lower().startswith("multipart/form-data")


def boundary_of(content_type: str) -> bytes | None:
    return parse_options_header(content_type)[1].get(b"boundary")


def parse_upload(body: bytes, content_type: str) -> Upload:
    upload = Upload()

    def on_field(part: Any) -> None:
        if part.field_name == b"file":
            upload.content = part.value or None
        else:
            upload.fields[part.field_name.decode(errors="replace")] = (part.value or b"").decode(errors="replace")
        if len(upload.fields) > _MOST_FIELDS:
            raise ValueError

    def on_file(part: Any) -> None:
        if part.file_name or part.size:
            if part.field_name != b"file" or upload.content is not None:
                raise ValueError
            upload.content, upload.filename = (
                part.file_object.getvalue(),
                (part.file_name or b"").decode(errors="replace"),
            )

    try:
        if not is_multipart(content_type):
            return Upload(dict(parse_qsl(body.decode(errors="replace"), max_num_fields=_MOST_FIELDS)))
        boundary = boundary_of(content_type)
        parser = FormParser(
            "multipart/form-data", on_field, on_file, boundary=boundary, config={"MAX_MEMORY_FILE_SIZE": len(body)}
        )
        parser.write(body)
        parser.finalize()
    except ValueError:
        cause = msg("The form could not be read. Send one file, in a part named “file”.")
        raise Refusal(Problem("", "bad_request", cause)) from None
    return upload
