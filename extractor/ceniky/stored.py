"""Open tariff JSON, whether ceniky stored it or a person wrote it."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import get_args

from pydantic import ValidationError

from ceniky.errors import UnreadableError
from ceniky.model import Extraction, Finding
from ceniky.model.extraction import accepted
from ceniky.readers.limits import MAX_BYTES, refuse_over

# JSON under a code fence or a comment is known too, so that its refusal names the line.
_JSON = re.compile(
    rb"[\xef\xbb\xbf\xff\xfe\0\s]{0,200}+(?:(?:```|//)[^\n]{0,200}\n\s{0,200}+){0,5}"
    rb'(?:\[[\0\s]{0,200})?\{[\0\s]{0,200}["}]'
)
VERSIONS = get_args(Extraction.model_fields["schema_version"].annotation)
"""The versions of the format that open. The last one is written."""


def is_json(data: bytes) -> bool:
    """Return whether a file starts like JSON, and so is not a sheet."""
    return bool(_JSON.match(data))


def parse(data: bytes) -> Extraction:
    """Return the extraction in a JSON file. Raises `UnreadableError`, naming the first fault."""
    from ceniky.readers.text.decoding import decode  # a PDF is read without the text readers

    refuse_over(MAX_BYTES, len(data), "bytes")
    text = decode(data)
    try:
        return Extraction.model_validate_json(text)
    except ValidationError as error:
        raise UnreadableError(_cause(text, error)) from None


def still_accepted(fresh: Iterable[Finding], stored: Iterable[Finding]) -> Iterator[Finding]:
    """Yield findings that were worked out afresh, as notes where the stored ones were accepted.

    A finding is the same while its code, place and figures are, so a later edit is still caught.
    """
    reasons = {_substance(finding): finding.accepted for finding in stored if finding.accepted}
    for finding in fresh:
        reason = reasons and reasons.get(_substance(finding))
        yield accepted(finding, reason) if reason else finding


def _substance(finding: Finding) -> object:
    """Return what makes a finding the same one: its code, tariff, places and figures."""
    figures = re.findall(r"\d+", finding.message.removesuffix(f" (accepted: {finding.accepted})"))
    return finding.code, finding.tariff, finding.places, tuple(figures)


def _cause(text: str, error: ValidationError) -> str:
    """Return the first fault of JSON that is no valid tariff, in one line."""
    first = error.errors()[0]
    if first["type"] == "json_invalid":
        return f"not valid JSON: {first['msg'].removeprefix('Invalid JSON: ')}"
    document = json.loads(text, parse_int=float)  # `int` refuses very long numbers
    if not isinstance(document, dict) or "schema_version" not in document:
        return "the JSON is not a tariff: it has no schema_version"
    if (version := document["schema_version"]) not in VERSIONS:
        return f"schema_version is {version!r}, and this ceniky reads {' and '.join(VERSIONS)}"
    path = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in first["loc"])
    others = f" (and {error.error_count() - 1} more)" if error.error_count() > 1 else ""
    message = first["msg"].removeprefix("Value error, ")
    return " ".join(f"not a valid tariff at {path.lstrip('.')}: {message}{others}".split())
