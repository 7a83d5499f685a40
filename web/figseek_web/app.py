"""The WSGI application, and the blueprint that another Flask application can mount."""

import os
import re
from collections.abc import Iterable
from typing import Any

from flask import Blueprint, Flask, g, request

import figseek_web.api
import figseek_web.pages  # noqa: F401  (both declare their routes when imported)
from figseek.errors import UsageError
from figseek.library import Library, open_library
from figseek.settings import Settings
from figseek_web import routing
from figseek_web.errors import answer_error
from figseek_web.guard import Guard, secure
from figseek_web.jobs import Jobs
from figseek_web.site import UPLOAD_LIMIT, Site

NAME = "figseek"

LibraryOrPlace = Library | str | os.PathLike[str]


def create_app(library: LibraryOrPlace, **options: Any) -> Flask:
    """The pages and the API as a WSGI application. The options are those of `create_blueprint`."""
    return app_of(make_site(library, **options))


def create_blueprint(
    library: LibraryOrPlace,
    *,
    read_only: bool = False,
    token: str | None = None,
    allowed_hosts: Iterable[str] = (),
    upload_limit: int = UPLOAD_LIMIT,
    settings: Settings | None = None,
) -> Blueprint:
    """The pages and the API, to register under any prefix. The host's own routes are left alone.

    `library` is an open one, a folder or an Elasticsearch URL. `token` defaults to FIGSEEK_TOKEN.
    `allowed_hosts` are the names by which visitors reach the site, and `upload_limit` is in megabytes.
    """
    site = make_site(
        library,
        read_only=read_only,
        token=token,
        allowed_hosts=allowed_hosts,
        upload_limit=upload_limit,
        settings=settings,
    )
    blueprint = _routes("/figseek-static")  # a host application has taken /static
    _govern(blueprint, site)
    return blueprint


def make_site(
    library: LibraryOrPlace,
    *,
    read_only: bool = False,
    token: str | None = None,
    allowed_hosts: Iterable[str] = (),
    upload_limit: int = UPLOAD_LIMIT,
    settings: Settings | None = None,
) -> Site:
    token = token or os.environ.get("FIGSEEK_TOKEN") or None
    if token and not re.fullmatch("[!-~]+", token):
        raise UsageError("the token may hold only ASCII letters, digits and punctuation")
    if upload_limit < 1:
        raise UsageError(f"the upload limit must be 1 MB or more, not {upload_limit}")
    if not isinstance(library, Library):
        library = open_library(library, read_only=read_only)
    hosts = [allowed_hosts] if isinstance(allowed_hosts, str) else allowed_hosts
    guard = Guard(
        read_only=read_only or library.read_only, token=token, hosts=frozenset(map(str.lower, hosts))
    )
    jobs = Jobs(library, settings or Settings())
    return Site(library=library, guard=guard, jobs=jobs, upload_limit=upload_limit)


def app_of(site: Site) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.register_blueprint(_routes("/static"))
    _govern(app, site)  # the whole application, so that unknown addresses are covered too
    return app


def _routes(static: str) -> Blueprint:
    blueprint = Blueprint(NAME, __name__, static_folder="static", static_url_path=static)
    routing.api.attach(blueprint)
    routing.pages.attach(blueprint)
    return blueprint


def _govern(scope: Flask | Blueprint, site: Site) -> None:
    def enter(*_: object) -> None:
        g.figseek_site, g.figseek_blueprint = site, request.blueprint or NAME

    # A URL preprocessor runs before a host application's own hooks, which may end the request with an error.
    scope.url_value_preprocessor(enter)
    scope.before_request(lambda: site.guard.check(request))
    scope.after_request(secure)
    scope.register_error_handler(Exception, answer_error)
