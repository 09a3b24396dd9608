"""The JSON Schema of the canonical tariff."""

import ast
import inspect
import json
from collections.abc import Iterator
from itertools import pairwise

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core.core_schema import ModelSchema

from ceniky.model import Extraction
from ceniky.model.base import Record


class _Described(GenerateJsonSchema):
    """A generator that describes fields by their docstrings.

    pydantic has a setting for that, but it would slow down every start.
    """

    def field_title_should_be_set(self, schema: object) -> bool:
        return False  # it would only repeat the field's name

    def model_schema(self, schema: ModelSchema) -> JsonSchemaValue:
        record = super().model_schema(schema)
        for name, docstring in _docstrings(schema["cls"]):
            record["properties"][name]["description"] = docstring
        return record


def _docstrings(record: type[Record]) -> Iterator[tuple[str, str]]:
    for base in record.__mro__[: record.__mro__.index(Record)]:
        (definition,) = ast.parse(inspect.getsource(base)).body
        for pair in pairwise(getattr(definition, "body", ())):
            match pair:
                case ast.AnnAssign(ast.Name(name)), ast.Expr(ast.Constant(str(docstring))):
                    yield name, inspect.cleandoc(docstring)


def to_schema() -> str:
    """Return the JSON Schema of an `Extraction` as text."""
    schema = Extraction.model_json_schema(schema_generator=_Described)
    definitions = schema.pop("$defs")
    whole = {"$schema": GenerateJsonSchema.schema_dialect, **schema, "$defs": definitions}
    return json.dumps(whole, indent=2, ensure_ascii=False) + "\n"
