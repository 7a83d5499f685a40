"""What one mounted copy of the pages and the API works with."""

from dataclasses import dataclass
from typing import Any

from flask import g, url_for

from figseek.library import Library
from figseek_web.guard import Guard
from figseek_web.jobs import Jobs

MEGABYTE = 1_000_000
UPLOAD_LIMIT = 100  # megabytes
FORM_ROOM = 10_000  # bytes that a multipart form adds to its file


@dataclass(frozen=True, kw_only=True)
class Site:
    library: Library
    guard: Guard
    jobs: Jobs
    upload_limit: int  # megabytes


def site() -> Site:
    """The one that this request is for."""
    current: Site = g.figseek_site
    return current


def library() -> Library:
    return site().library


def url(endpoint: str, **values: Any) -> str:
    """The address of one of our routes, wherever the blueprint is mounted."""
    return url_for(f"{g.figseek_blueprint}.{endpoint}", **values)
