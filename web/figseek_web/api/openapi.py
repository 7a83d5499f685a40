"""The OpenAPI document, made from the routes' own annotations."""

import functools
import inspect
import re
from importlib.metadata import version
from typing import Any

from flask import Response, jsonify
from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from figseek_web.errors import ErrorReport
from figseek_web.routing import Route, api
from figseek_web.site import url

Json = dict[str, Any]

PLACEHOLDER = re.compile(r"<(\w+)>")
COMPONENT = "#/components/schemas/{model}"
FILE_FORM = {
    "type": "object",
    "required": ["file"],
    "properties": {"file": {"type": "string", "format": "binary"}},
}


class _PlainArrays(GenerateJsonSchema):
    """Many OpenAPI tools fail on `prefixItems`, which a tuple of one type does not need."""

    def tuple_schema(self, schema: Any) -> Json:
        described = super().tuple_schema(schema)
        items = described.get("prefixItems")
        if items and all(item == items[0] for item in items):
            described["items"] = described.pop("prefixItems")[0]
        return described


@api.get("/openapi.json", media=("application/json",))
def openapi() -> Response:
    """This document."""
    return jsonify(_document() | {"servers": [{"url": url("api_openapi").removesuffix("/openapi.json")}]})


@functools.cache
def _document() -> Json:
    used = [route.hints.get(part) for route in api.routes for part in ("body", "return")]
    models: list[Any] = [ErrorReport, *dict.fromkeys(filter(_is_model, used))]
    _, schemas = models_json_schema(
        [(model, "validation") for model in models], ref_template=COMPONENT, schema_generator=_PlainArrays
    )
    paths: Json = {}
    for route in api.routes:
        paths.setdefault(PLACEHOLDER.sub(r"{\1}", route.rule), {})[route.method.lower()] = _operation(route)
    return {
        "openapi": "3.1.0",
        "info": {"title": "figseek", "version": version("figseek")},
        "paths": paths,
        "components": {
            "schemas": schemas["$defs"],
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
        },
    }


def _operation(route: Route) -> Json:
    summary, _, description = (inspect.getdoc(route.view) or "").partition("\n\n")
    result = route.hints["return"]
    content = _json_of(result) if _is_model(result) else {media: {} for media in route.media}
    operation = {
        "operationId": route.view.__name__,
        "summary": summary,
        "description": description,
        "parameters": _parameters(route),
        "responses": {
            str(route.status): {"description": "Success", "content": content},
            "4XX": {"description": "The request was refused", "content": _json_of(ErrorReport)},
            "503": {"description": "The library cannot be reached", "content": _json_of(ErrorReport)},
        },
    }
    if "body" in route.hints:
        operation["requestBody"] = {"required": True, "content": _json_of(route.hints["body"])}
    if route.takes_file:
        form = {"multipart/form-data": {"schema": FILE_FORM}}
        operation["requestBody"] = {"required": True, "content": form}
    if route.method != "GET":
        operation["security"] = [{}, {"token": []}]
    return operation


def _parameters(route: Route) -> list[Json]:
    parameters = [
        {"name": name, "in": "path", "required": True, "schema": {"type": "string"}}
        for name in PLACEHOLDER.findall(route.rule)
    ]
    query = route.hints["query"].model_json_schema() if "query" in route.hints else {}
    for name, schema in query.get("properties", {}).items():
        required = name in query.get("required", ())
        parameters.append(
            {"name": name, "in": "query", "required": required, "schema": _without_null(schema)}
        )
    return parameters


def _without_null(schema: Json) -> Json:
    """An optional query parameter is left out, never null."""
    if "anyOf" not in schema:
        return schema
    return schema["anyOf"][0] | {
        key: value for key, value in schema.items() if key not in ("anyOf", "default")
    }


def _is_model(hint: Any) -> bool:
    return inspect.isclass(hint) and issubclass(hint, BaseModel)


def _json_of(model: type[BaseModel]) -> Json:
    return {"application/json": {"schema": {"$ref": COMPONENT.format(model=model.__name__)}}}
