"""What all records share: strictness, and amounts that travel as decimal strings."""

import re
from decimal import Decimal
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, GetPydanticSchema
from pydantic_core import core_schema

_DECIMAL = re.compile(r"^-?[0-9]{1,15}(\.[0-9]{1,12})?$")


def _amount(value: object) -> Decimal:
    if type(value) is Decimal and _DECIMAL.fullmatch(str(value)):
        return value
    text = format(value, "f") if isinstance(value, Decimal) else value
    if isinstance(text, str) and _DECIMAL.fullmatch(text):
        return Decimal(text)
    raise ValueError('an amount is a decimal string such as "1437.64"')


Amount = Annotated[
    Decimal,
    GetPydanticSchema(
        lambda *_: core_schema.no_info_plain_validator_function(
            _amount, serialization=core_schema.format_ser_schema("f", when_used="json")
        ),
        lambda *_: {"type": "string", "pattern": _DECIMAL.pattern},
    ),
]


class Record(BaseModel):
    """An immutable value that rejects unknown fields and converts no types."""

    model_config = ConfigDict(strict=True, extra="forbid", frozen=True, defer_build=True)


def omitted(default: object = None, **constraints: Any) -> Any:
    """Return a field that the JSON leaves out while it holds its default."""
    return Field(default=default, exclude_if=lambda value: value == default, **constraints)
