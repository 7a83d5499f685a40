"""Routes declared by annotations: a `query` or `body` argument is validated, a returned model is JSON."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar, get_origin, get_type_hints

from flask import Blueprint, Response, request
from pydantic import BaseModel, ValidationError
from werkzeug.exceptions import BadRequest, UnsupportedMediaType

MAX_JSON_BYTES = 2_000_000
SHOWN_FAULTS = 3

View = TypeVar("View", bound=Callable[..., Any])


@dataclass
class Route:
    method: str
    rule: str
    view: Callable[..., Any]
    status: int = 200
    media: tuple[str, ...] = ()  # the types of a result that is not a model
    takes_file: bool = False
    hints: dict[str, Any] = field(init=False)

    def __post_init__(self) -> None:
        self.hints = get_type_hints(self.view)

    def handle(self, **arguments: Any) -> Any:
        if "query" in self.hints:
            arguments["query"] = _parse_query(self.hints["query"])
        if "body" in self.hints:
            arguments["body"] = _parse_body(self.hints["body"])
        result = self.view(**arguments)
        return json_response(result, self.status) if isinstance(result, BaseModel) else result


@dataclass
class Routes:
    """Declared once, and attached to any number of blueprints."""

    name: str
    prefix: str = ""
    routes: list[Route] = field(default_factory=list)

    def route(self, method: str, rule: str, **options: Any) -> Callable[[View], View]:
        def declare(view: View) -> View:
            self.routes.append(Route(method, rule, view, **options))
            return view

        return declare

    def get(self, rule: str, **options: Any) -> Callable[[View], View]:
        return self.route("GET", rule, **options)

    def attach(self, blueprint: Blueprint) -> None:
        for route in self.routes:
            endpoint = f"{self.name}_{route.view.__name__}"
            blueprint.add_url_rule(self.prefix + route.rule, endpoint, route.handle, methods=[route.method])


api = Routes("api", "/api/v1")
pages = Routes("page")


def json_response(model: BaseModel, status: int = 200) -> Response:
    return Response(model.model_dump_json(), status, mimetype="application/json")


def _parse_query(model: type[BaseModel]) -> BaseModel:
    """A form sends its empty boxes too; they count as not given."""
    given: dict[str, Any] = {}
    for name, info in model.model_fields.items():
        if values := [value for value in request.args.getlist(name) if value]:
            given[name] = values if get_origin(info.annotation) is list else values[-1]
    try:
        return model.model_validate(given)
    except ValidationError as error:
        raise _refusal(error) from error


def _parse_body(model: type[BaseModel]) -> BaseModel:
    if not request.is_json:
        raise UnsupportedMediaType("Send JSON, with Content-Type: application/json.")
    request.max_content_length = MAX_JSON_BYTES
    try:
        return model.model_validate_json(request.get_data(), strict=True)
    except ValidationError as error:
        raise _refusal(error) from error


def _refusal(error: ValidationError) -> BadRequest:
    faults = error.errors()[:SHOWN_FAULTS]
    return BadRequest("; ".join(f"{'.'.join(map(str, f['loc'])) or 'body'}: {f['msg']}" for f in faults))
