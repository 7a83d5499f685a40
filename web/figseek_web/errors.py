"""Every failure as JSON under the API, and as a page elsewhere."""

import logging

from flask import Response, request
from pydantic import BaseModel
from werkzeug import exceptions
from werkzeug.exceptions import HTTPException

from figseek.errors import FigseekError, LibraryError
from figseek.library import Conflict, NotFound
from figseek_web.rendering import render
from figseek_web.routing import api, json_response
from figseek_web.wording import as_sentence

log = logging.getLogger("figseek.web")

_MEANINGS: list[tuple[type[Exception], type[HTTPException]]] = [
    (NotFound, exceptions.NotFound),
    (Conflict, exceptions.Conflict),
    (LibraryError, exceptions.ServiceUnavailable),
    (FigseekError, exceptions.BadRequest),
]


class Fault(BaseModel):
    status: int
    message: str


class ErrorReport(BaseModel):
    error: Fault


def answer_error(error: Exception) -> Response | HTTPException:
    refusal = error if isinstance(error, HTTPException) else _as_http(error)
    if refusal.code is None or refusal.code < 400:
        return refusal
    fault = Fault(status=refusal.code, message=refusal.description or refusal.name)
    if f"{api.prefix}/" in f"{request.path}/":
        response = json_response(ErrorReport(error=fault), fault.status)
    else:
        response = Response(render("error.html", fault=fault, name=refusal.name), fault.status)
    response.headers.extend(header for header in refusal.get_headers() if header[0] != "Content-Type")
    return response


def _as_http(error: Exception) -> HTTPException:
    if isinstance(error, LibraryError):
        log.error("%s", error)
    for ours, theirs in _MEANINGS:
        if isinstance(error, ours):
            return theirs(as_sentence(str(error)))
    log.error("%s %r failed", request.method, request.path, exc_info=error)
    return exceptions.InternalServerError("figseek failed on this request. The server's log has the cause.")
