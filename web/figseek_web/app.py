"""The WSGI application, and the blueprint that another Flask application can mount."""

import os
import re
from collections.abc import Iterable
from typing import TypedDict, Unpack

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


class SiteOptions(TypedDict, total=False):
    read_only: bool
    token: str | None  # the secret that writers need; FIGSEEK_TOKEN if not given
    allowed_hosts: Iterable[str]  # the names by which visitors reach the site
    upload_limit: int  # megabytes
    settings: Settings | None  # how uploads are read


def create_app(library: LibraryOrPlace, **options: Unpack[SiteOptions]) -> Flask:
    """The pages and the API as a WSGI application, on an open library, a folder or an Elasticsearch URL."""
    return app_of(make_site(library, **options))


def create_blueprint(library: LibraryOrPlace, **options: Unpack[SiteOptions]) -> Blueprint:
    """The same, to register under any prefix. The host's own routes are left alone."""
    blueprint = _routes("/figseek-static")  # a host application has taken /static
    _govern(blueprint, make_site(library, **options))
    return blueprint


def make_site(library: LibraryOrPlace, **options: Unpack[SiteOptions]) -> Site:
    if unknown := sorted(options.keys() - SiteOptions.__optional_keys__):
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}")
    token = options.get("token") or os.environ.get("FIGSEEK_TOKEN") or None
    if token and not re.fullmatch("[!-~]+", token):
        raise UsageError("the token may hold only ASCII letters, digits and punctuation")
    if (upload_limit := options.get("upload_limit", UPLOAD_LIMIT)) < 1:
        raise UsageError(f"the upload limit must be 1 MB or more, not {upload_limit}")
    read_only, hosts = options.get("read_only", False), options.get("allowed_hosts", ())
    if not isinstance(library, Library):
        library = open_library(library, read_only=read_only)
    guard = Guard(
        read_only=read_only or library.read_only,
        token=token,
        hosts=frozenset(map(str.lower, [hosts] if isinstance(hosts, str) else hosts)),
    )
    jobs = Jobs(library, options.get("settings") or Settings())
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
