"""Serving the app: who is answered, how much they may send, and on which socket."""

import errno
import ipaddress
import logging
import socket
from urllib.parse import urlsplit

from flask import Flask, Response, request

from dashboards.workspace.draft import MOST_BYTES
from explorer.study.errors import refusal

MOST_REQUEST_BYTES = 8 * MOST_BYTES
_LOOPBACK_NAMES = ("localhost", "127.0.0.1", "::1")
_WINDOWS_IN_USE = 10048
_HEADERS = {
    # Plotly compiles its WebGL code at run time, and Dash and Mantine write inline scripts and styles.
    "Content-Security-Policy": "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
}


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def guard(server: Flask, host: str) -> None:
    """On loopback, a page from elsewhere must not get an answer by pointing its own name at this machine."""
    server.config["MAX_CONTENT_LENGTH"] = MOST_REQUEST_BYTES
    names = {*_LOOPBACK_NAMES, host.lower()} if is_loopback(host) else None

    def refuse_strangers() -> Response | None:
        if names is not None and urlsplit(f"//{request.host}").hostname not in names:
            return Response("This dashboard answers only to localhost.", 403, mimetype="text/plain")
        if request.origin is not None and request.origin.partition("://")[2] != request.host:
            return Response("This dashboard answers only to its own page.", 403, mimetype="text/plain")
        return None

    server.before_request_funcs.setdefault(None, []).insert(0, refuse_strangers)

    @server.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response


def listen(host: str, port: int) -> socket.socket:
    """waitress's own socket would share a busy port on Windows without a word."""
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, UnicodeError, TypeError) as error:
        number = getattr(error, "errno", None)
        if number in (errno.EADDRINUSE, _WINDOWS_IN_USE):
            mend = f"Close it, or choose another port, such as --port {port % 65535 + 1}."
            raise refusal("--port", f"port {port} is in use, perhaps by another dashboard. {mend}") from None
        if number == errno.EACCES:
            raise refusal("--port", f"port {port} is reserved. Choose another, such as --port 8051.") from None
        raise refusal("--host", f"'{host}' is not an address of this machine. Leave --host out.") from None


def address_of(listening: socket.socket) -> str:
    host, port = listening.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def serve(server: Flask, listening: socket.socket) -> None:
    """Until Ctrl+C."""
    import waitress

    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a page load queues requests, which is no fault
    waitress.serve(server, sockets=[listening], threads=8, max_request_body_size=MOST_REQUEST_BYTES, _quiet=True)
