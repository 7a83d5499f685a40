"""Who may read and who may write, and the headers that keep a browser strict."""

import hmac
import ipaddress
from dataclasses import dataclass
from urllib.parse import urlsplit

from flask import Request, Response
from werkzeug.datastructures import WWWAuthenticate
from werkzeug.exceptions import BadRequest, Forbidden, Unauthorized

READING_METHODS = ("GET", "HEAD", "OPTIONS")
PROXY_HEADERS = ("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP")

POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
HEADERS = {
    "Content-Security-Policy": POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-cache",
}


@dataclass(frozen=True, kw_only=True)
class Guard:
    read_only: bool = False
    token: str | None = None
    hosts: frozenset[str] = frozenset()  # in lower case; "*" allows any

    def check(self, request: Request) -> None:
        self._check_host(request)
        if request.method not in READING_METHODS:
            self._check_write(request)

    def offers_writing(self, request: Request) -> bool:
        """Whether this visitor could write, given the token if there is one."""
        return not self.read_only and bool(self.token or self._is_local(request))

    def _check_host(self, request: Request) -> None:
        # Another site can point its own name at this server, but not make a browser send an address.
        name = _host_name(request)
        if not (name == "localhost" or _address(name) or name in self.hosts or "*" in self.hosts):
            raise BadRequest(f"The host name “{name}” is not allowed. Name it with --allow-host.")

    def _check_write(self, request: Request) -> None:
        if self.read_only:
            raise Forbidden("This library is read-only.")
        if _is_cross_site(request):
            raise Forbidden("Another site may not change this library.")
        if self.token:
            given = request.headers.get("Authorization", "").encode(errors="replace")
            if not hmac.compare_digest(given, f"Bearer {self.token}".encode()):
                challenge = WWWAuthenticate("bearer")
                raise Unauthorized("Changing this library needs its token.", www_authenticate=challenge)
        elif not self._is_local(request):
            raise Forbidden("Changes from another machine need a token. Set FIGSEEK_TOKEN on the server.")

    def _is_local(self, request: Request) -> bool:
        """A proxy on this machine makes every visitor look local, so any sign of one counts against it."""
        proxied = bool(self.hosts) or any(header in request.headers for header in PROXY_HEADERS)
        return not proxied and is_loopback(request.remote_addr or "") and is_loopback(_host_name(request))


def secure(response: Response) -> Response:
    for name, value in HEADERS.items():
        response.headers.setdefault(name, value)
    return response


def is_loopback(host: str) -> bool:
    address = _address(host)
    return host == "localhost" or bool(address and address.is_loopback)


def _is_cross_site(request: Request) -> bool:
    """Browsers say where a request comes from. Other clients hold no session that could be abused."""
    if site := request.headers.get("Sec-Fetch-Site"):
        return site not in ("same-origin", "none")
    origin = request.headers.get("Origin")
    return origin is not None and origin.lower().partition("://")[2] != request.host.lower()


def _host_name(request: Request) -> str:
    try:
        return urlsplit(f"//{request.host}").hostname or ""
    except ValueError:
        return ""


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None
