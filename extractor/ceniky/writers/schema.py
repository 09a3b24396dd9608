"""The JSON Schema of the canonical tariff."""

import json

from pydantic.json_schema import GenerateJsonSchema

from ceniky.model import Extraction


class _WithoutFieldTitles(GenerateJsonSchema):
    """A field's title would only repeat its name."""

    def field_title_should_be_set(self, schema: object) -> bool:
        return False


def to_schema() -> str:
    schema = Extraction.model_json_schema(schema_generator=_WithoutFieldTitles)
    definitions = schema.pop("$defs")
    for record in (schema, *definitions.values()):
        for field in record["properties"].values():
            # pydantic leaves out a field's description where it repeats that of its type.
            if "$ref" in field and "description" not in field:
                field["description"] = definitions[field["$ref"].split("/")[-1]]["description"]
    whole = {"$schema": GenerateJsonSchema.schema_dialect, **schema, "$defs": definitions}
    return json.dumps(whole, indent=2, ensure_ascii=False) + "\n"
