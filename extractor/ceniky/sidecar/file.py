"""Read the file beside a sheet, and refuse a malformed one with a line that names the key."""

import re
import tomllib
from datetime import date
from decimal import Decimal
from difflib import get_close_matches
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, ValidationError, model_validator

from ceniky.checks import CODES
from ceniky.czech.figures import parse_figures
from ceniky.czech.labels import Topic
from ceniky.czech.text import fold, tidy
from ceniky.errors import UnreadableError
from ceniky.model import Band, Component, CustomerKind, Finding, Place
from ceniky.model.base import Record
from ceniky.readers.text.decoding import decode
from ceniky.typed_dates import typed_date

_BAND = re.compile(r"(\d{1,6}(?:\.\d{1,6})?)-(\d{1,6}(?:\.\d{1,6})?)?(?:mwh)?")


def _filled(text: str) -> str:
    if not fold(text):
        raise ValueError("it must not be empty")
    return tidy(text)


def _figure(text: str) -> str:
    if parse_figures(text) is None:
        raise ValueError(
            f'it must be a figure as a sheet prints it, such as "468,90", not “{text}”'
        )
    return text


def _code(code: str) -> str:
    codes = sorted(CODES.keys() - {"unmatched-entry"})
    if code not in codes:
        hint = "".join(f"; did you mean {near}?" for near in get_close_matches(code, codes, n=1))
        raise ValueError(f"“{code}” is no finding that can be accepted{hint}")
    return code


def _rate(text: str) -> str:
    if not (match := re.fullmatch(r"([cd]) ?(\d\d)d", fold(text))):
        raise ValueError(f'it must be a rate such as "D25d", not “{text}”')
    return f"{match[1].upper()}{match[2]}d"


def _band(value: object) -> Band:
    match = _BAND.fullmatch(fold(str(value)).replace(",", ".").replace(" ", ""))
    if not match:
        raise ValueError(f'it must be a band in MWh such as "1.89-7.56", not “{value}”')
    return Band(over=Decimal(match[1]), up_to=Decimal(match[2]) if match[2] else None)


def _day(value: object) -> date:
    if not (day := typed_date(str(value))):
        raise ValueError(f"it must be a date such as 2027-01-01, not “{value}”")
    return day


def _several(value: object) -> tuple[object, ...]:
    return tuple(value) if isinstance(value, list) else (value,)


_Text = Annotated[str, AfterValidator(_filled)]
_Day = Annotated[date, BeforeValidator(_day)]
_Count = Annotated[int, Field(ge=1)]


class Correction(Record):
    """A figure that is to be read as another one."""

    printed: _Text
    to: Annotated[_Text, AfterValidator(_figure)]
    reason: _Text
    page: _Count | None = None
    line: _Count | None = None
    occurrence: _Count | None = None

    def describe(self) -> str:
        """Return the words of the note that records the correction."""
        return f"“{self.printed}” was corrected to “{self.to}”"


class Acceptance(Record):
    """A kind of finding that is known, and is to be a note."""

    code: Annotated[str, AfterValidator(_code)]
    reason: _Text
    component: Component | None = None
    rate: Annotated[str, AfterValidator(_rate)] | None = None
    band: Annotated[Band, BeforeValidator(_band)] | None = None


class Sidecar(Record):
    """All that the file beside a sheet says."""

    supplier: _Text | None = None
    product: _Text | None = None
    area: _Text | None = None
    customers: Annotated[tuple[CustomerKind, ...], BeforeValidator(_several)] = ()
    valid_from: _Day | None = None
    valid_to: _Day | None = None
    regulated_from: _Day | None = None
    labels: dict[_Text, Topic] = Field(default_factory=dict)
    correct: Annotated[tuple[Correction, ...], BeforeValidator(_several)] = ()
    accept: Annotated[tuple[Acceptance, ...], BeforeValidator(_several)] = ()

    @model_validator(mode="after")
    def _ends_after_its_start(self) -> Self:
        if self.valid_from and self.valid_to and self.valid_to < self.valid_from:
            raise ValueError(f"valid_to: {self.valid_to} is before valid_from")
        return self


def parse_sidecar(data: bytes) -> Sidecar:
    """Return the entries of a file, or raise `UnreadableError` for the first that is malformed."""
    text = decode(data)
    try:
        return Sidecar.model_validate(tomllib.loads(text))
    except tomllib.TOMLDecodeError as error:
        number = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(number[1]) - 1] if number else text.strip().split("\n")[-1]
        raise UnreadableError(f"not valid TOML at “{tidy(line)[:60]}”: {error}") from None
    except RecursionError:
        raise UnreadableError("not valid TOML: it is nested too deeply") from None
    except ValidationError as error:
        # A misspelt key is both unknown and missing, and the unknown one shows the mistake.
        first = min(error.errors(), key=lambda each: each["type"] != "extra_forbidden")
        raise UnreadableError(tidy(_cause(first))) from None


def _cause(error: Any) -> str:
    """Return one of pydantic's errors as a line that names the key and what is wrong with it."""
    steps = [f"#{step + 1}" if isinstance(step, int) else step for step in error["loc"]]
    causes = {
        "extra_forbidden": "there is no such key here",
        "missing": "the key is missing",
        "string_type": "it must be text in quotes",
        "model_type": "it must be a table of keys",
        "dict_type": "it must be a table of keys",
    }
    cause = error["msg"].removeprefix("Value error, ").replace("Input should", "it must")
    return ": ".join(filter(None, (" ".join(steps), causes.get(error["type"], cause))))


def unmatched(entry: str, fault: str, places: tuple[Place, ...] = ()) -> Finding:
    """Return the error for an entry that cannot be applied. The caller adds the sheet's name."""
    where = f"{places[0].describe()}: " if places else ""
    message = f"{where}{entry} in the file beside the sheet {fault}"
    return Finding(code="unmatched-entry", severity="error", message=message, places=places)
