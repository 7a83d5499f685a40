"""Schemathesis makes requests from the OpenAPI document, and checks the answers against it."""

import pytest
import schemathesis
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from figseek.library import open_library
from figseek_web import create_app, routing
from tests.web import papers
from tests.web.visiting import API

CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]
KNOWN = {"figure_id": "grain-1", "document_id": "south"}
EXAMPLES = 12  # of each route, valid and invalid together


@pytest.fixture(scope="module")
def shared_library(tmp_path_factory):
    with open_library(tmp_path_factory.mktemp("library")) as library:
        yield library


@pytest.fixture(scope="module")
def schema(shared_library):
    return schemathesis.openapi.from_wsgi(f"{API}/openapi.json", create_app(shared_library))


def test_the_document_is_valid(schema):
    schema.validate()


@pytest.mark.parametrize("route", routing.api.routes, ids=lambda route: route.view.__name__)
def test_no_request_fails_the_server(schema, shared_library, route):
    shared_library.add(papers.grain())
    shared_library.add(papers.south(), content=b"%PDF-")
    operation = schema.find_operation_by_id(route.view.__name__)
    takes_input = route.takes_file or {"query", "body"} & set(route.hints)
    modes = list(GenerationMode) if takes_input else [GenerationMode.POSITIVE]

    @settings(
        max_examples=EXAMPLES,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=HealthCheck,
    )
    @given(st.one_of(operation.as_strategy(generation_mode=mode) for mode in modes))
    def attempt(case):
        case.call_and_validate(checks=CHECKS)
        # A made-up id gets no further than the lookup.
        if known := {name: KNOWN[name] for name in case.path_parameters or {} if name in KNOWN}:
            case.path_parameters.update(known)
            case.call_and_validate(checks=CHECKS)

    attempt()
