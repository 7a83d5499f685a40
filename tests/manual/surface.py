"""What users' programs can depend on, as facts about each name, command, route and record.

A compatible change only adds facts. So whatever must not grow, such as the required arguments, is one fact.
`python -m tests.manual.surface` adds today's facts to promised.txt, and never takes one away.
"""

import inspect
import re
from collections import defaultdict
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal, get_args, get_origin, get_type_hints

import typer
from lxml import etree
from pydantic import BaseModel

import figseek
import figseek.library
import figseek_qa
import figseek_web
from figseek.export.csv import DOCUMENT_COLUMNS, FIGURE_COLUMNS
from figseek.truth.evaluate.measures import MEASURES
from figseek.truth.evaluate.records import Record
from figseek.truth.evaluate.tally import Tally
from figseek_cli.checkup import Check
from figseek_cli.main import build_app
from figseek_qa.batch import Request
from figseek_qa.query.execution import OPERATORS
from figseek_web.app import SiteOptions
from tests.programs import ROOT

PROMISED = Path(__file__).with_name("promised.txt")
PACKAGES = (figseek, figseek.library, figseek_qa, figseek_web)
MADE_BY_USERS = (figseek.Filters, figseek.Settings)
SPECIAL_METHODS = ("__enter__", "__exit__", "__contains__")

Json = dict[str, Any]
Facts = Iterator[tuple[str, str]]  # each with its subject
Surface = dict[str, list[str]]


def call_facts(subject: str, function: Any) -> Facts:
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    required = [p.name for p in parameters if p.default is p.empty and p.kind is not p.VAR_KEYWORD]
    yield subject, f"requires ({', '.join(required)})"
    for place, parameter in enumerate(parameters):
        if parameter.kind is parameter.VAR_KEYWORD:
            continue
        default = "" if parameter.default is parameter.empty else f"={parameter.default!r}"
        yield subject, f"{parameter.name}{default}"
        if parameter.kind is not parameter.KEYWORD_ONLY:
            yield subject, f"{parameter.name} at {place}"


def _class_facts(subject: str, cls: type) -> Facts:
    if issubclass(cls, BaseModel):
        yield from schema_facts(cls.model_json_schema(), "JSON")
    elif issubclass(cls, figseek.FigseekError):
        yield from ((subject, f"is {base.__name__}") for base in cls.__mro__[1:-2])
        yield subject, f"exit status {cls.exit_status}"
    elif cls in MADE_BY_USERS:
        yield from call_facts(subject, cls)
    elif cls is figseek.Library:
        for name, member in vars(cls).items():
            if not name.startswith("_") or name in SPECIAL_METHODS:
                yield subject, name
                if inspect.isfunction(member) and name not in SPECIAL_METHODS:
                    yield from call_facts(f"{subject}.{name}", member)
    else:  # a result, which is only read
        yield from ((subject, name) for name in cls.__annotations__)
        yield from ((subject, name) for name, member in vars(cls).items() if isinstance(member, property))


def _python_facts() -> Facts:
    for package in PACKAGES:
        for name in package.__all__:
            member = getattr(package, name)
            yield package.__name__, name
            if inspect.isclass(member):
                yield from _class_facts(name, member)
            elif inspect.isfunction(member):
                yield from call_facts(name, member)
    yield from (("site options", name) for name in SiteOptions.__annotations__)
    yield from (("UnreadableFile", name) for name in vars(figseek.UnreadableFile("", "")))
    yield from (("FIELDS", name) for name in figseek.library.FIELDS)
    yield "TRUSTED", str(figseek.TRUSTED)


def _literals(hint: Any) -> list[str]:
    parts = get_args(hint)
    return list(parts) if get_origin(hint) is Literal else [x for part in parts for x in _literals(part)]


def _command_facts() -> Facts:
    group: Any = typer.main.get_command(build_app())
    yield from (("command figseek", flag) for parameter in group.params for flag in parameter.opts)
    for name, command in group.commands.items():
        subject = f"command figseek {name}"
        hints = get_type_hints(inspect.unwrap(command.callback))
        arguments = [p for p in command.params if p.param_type_name == "argument"]
        yield subject, f"requires {sum(p.required for p in command.params)}"
        for place, argument in enumerate(arguments):
            yield subject, f"argument {place}{' and more' if argument.nargs < 0 else ''}"
        for option in (p for p in command.params if p not in arguments):
            for flag in (*option.opts, *option.secondary_opts):
                yield subject, flag if option.is_flag else f"{flag}={option.default}"
            flag = option.opts[0]
            yield from ((subject, f"{flag} {choice}") for choice in _literals(hints[option.name]))
            if option.multiple:
                yield subject, f"{flag} repeats"
            if option.envvar:
                yield subject, f"{flag} from {option.envvar}"


def variables() -> list[str]:
    paths = (path for top in ("indexer", "qa", "web", "cli") for path in (ROOT / top).rglob("*.py"))
    source = "".join(path.read_text(encoding="utf-8") for path in paths)
    return sorted(set(re.findall(r"\bFIGSEEK_[A-Z_]*[A-Z]\b", source)))


def _type(schema: Json) -> str:
    if "$ref" in schema:
        return str(schema["$ref"].rpartition("/")[2])
    if "anyOf" in schema:
        return " or ".join(sorted(map(_type, schema["anyOf"])))
    if "prefixItems" in schema:
        return f"({', '.join(map(_type, schema['prefixItems']))})"
    if inner := schema.get("items") or schema.get("additionalProperties"):
        return f"{schema['type']}[{_type(inner)}]"
    return str(schema.get("type", "choice"))


def _choices(schema: Json) -> Iterator[str]:
    yield from schema.get("enum", [schema["const"]] if "const" in schema else [])
    yield from (each["$ref"].rpartition("/")[2] for each in schema.get("oneOf", []))
    for inner in filter(None, [*schema.get("anyOf", []), schema.get("items")]):
        yield from _choices(inner)


def _value_facts(subject: str, name: str, schema: Json) -> Facts:
    yield subject, f"{name} is {_type(schema)}"
    yield from ((subject, f"{name} may be {choice}") for choice in _choices(schema))


def _record_facts(subject: str, schema: Json, *, given: bool) -> Facts:
    """Only what users give may not get further required fields."""
    if given:
        yield subject, f"requires ({', '.join(sorted(schema.get('required', [])))})"
    for name, field in schema["properties"].items():
        yield from _value_facts(subject, name, field)


def schema_facts(schema: Json, area: str) -> Facts:
    for record in (schema, *schema.get("$defs", {}).values()):
        yield from _record_facts(f"{area} {record['title']}", record, given=True)


def _route_facts(subject: str, operation: Json) -> Facts:
    yield subject, f"id {operation['operationId']}"
    yield subject, f"requires ({', '.join(p['name'] for p in operation['parameters'] if p['required'])})"
    for parameter in (p for p in operation["parameters"] if p["in"] == "query"):
        yield from _value_facts(subject, parameter["name"], parameter["schema"])
        if parameter["schema"].get("default") not in (None, "", []):
            yield subject, f"{parameter['name']}={parameter['schema']['default']}"
    for media, content in operation.get("requestBody", {}).get("content", {}).items():
        schema = content["schema"]
        yield subject, f"takes {media} {', '.join(schema.get('required', [])) or _type(schema)}"
    status, response = min(operation["responses"].items())
    yield subject, f"status {status}"
    for media, content in response["content"].items():
        yield subject, f"gives {_type(content['schema']) if content else media}"


def _rest_facts() -> Facts:
    with TemporaryDirectory() as folder, figseek.open_library(folder) as library:
        document = figseek_web.create_app(library).test_client().get("/api/v1/openapi.json").get_json()
    for path, methods in document["paths"].items():
        for method, operation in methods.items():
            yield from _route_facts(f"{method.upper()} /api/v1{path}", operation)
    shared = {name for package in (figseek, figseek_qa) for name in package.__all__}
    for name, schema in document["components"]["schemas"].items():
        if name not in shared:  # those are stated with the Python classes
            yield from _record_facts(
                f"REST {name}", schema, given=schema.get("additionalProperties") is False
            )


def _xml_facts() -> Facts:
    schema = etree.parse(str(files("figseek.export") / "figseek.xsd"))
    for part in schema.iter("{*}element", "{*}attribute"):
        owner = next(filter(None, (each.get("name") for each in part.iterancestors())), "root")
        mark = "@" if part.tag.endswith("attribute") else ""
        yield f"XML {owner}", mark + (part.get("name") or part.get("ref"))


def _format_facts() -> Facts:
    for subject, columns in (("CSV of documents", DOCUMENT_COLUMNS), ("CSV of a figure", FIGURE_COLUMNS)):
        yield from ((subject, f"{name} at {place}") for place, name in enumerate(columns))
    yield from _xml_facts()
    yield from _record_facts("JSON of ask --batch", Request.model_json_schema(), given=True)
    yield from schema_facts(Record.model_json_schema(), "gold.jsonl")
    yield from (("JSON of doctor", name) for name in Check._fields)
    yield from (("JSON of evaluate", name) for name in Tally().as_json())
    yield from (("measures", name) for name in MEASURES)
    yield from (("query operators", name) for name in sorted(OPERATORS))
    yield from (("variables", name) for name in variables())


def gathered(*sources: Facts) -> Surface:
    surface: Surface = defaultdict(list)
    for subject, fact in dict.fromkeys(each for facts in sources for each in facts):
        surface[subject].append(fact)
    return dict(surface)


def offered() -> Facts:
    for facts in (_python_facts, _command_facts, _rest_facts, _format_facts):
        yield from facts()


def promised() -> Facts:
    for line in PROMISED.read_text(encoding="utf-8").splitlines():
        subject, _, facts = line.partition(": ")
        yield from ((subject, fact) for fact in facts.split("; "))


if __name__ == "__main__":
    lines = [f"{subject}: {'; '.join(facts)}\n" for subject, facts in gathered(promised(), offered()).items()]
    PROMISED.write_text("".join(lines), encoding="utf-8")
