"""Who may use the desk: the browser that opened its link, from the desk's own pages."""

import hmac

from flask import Flask, Response, request

_POLICY = (
    # MathML and the figures carry style attributes. No script or style sheet is inline.
    "default-src 'none'; script-src 'self'; style-src 'self'; style-src-attr 'unsafe-inline'; "
    "font-src 'self'; img-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'none'; "
    "frame-ancestors 'none'"
)
_HEADERS = {
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",  # with none at all, a browser withholds the origin of a form too
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
}


def guard(app: Flask, token: str, port: int) -> None:
    """Put every route of the application behind the token. Call this before any other hook is added."""
    cookie = f"vibexam-desk-{port}"  # browsers share cookies among ports, and two desks may be open
    hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    def is_token(text: str) -> bool:
        return hmac.compare_digest(text.encode(errors="replace"), token.encode())

    @app.before_request
    def admit() -> Response | None:
        host, linked = request.headers.get("Host"), is_token(request.args.get("token", ""))
        if host not in hosts:
            return _refusal(403, "The desk answers only at the address in its link.")
        if not linked and not is_token(request.cookies.get(cookie, "")):
            return _refusal(
                401, "Open the desk with the link that 'vibexam desk' printed when it last started."
            )
        if request.method not in ("GET", "HEAD") and request.headers.get("Origin") != f"http://{host}":
            return _refusal(403, "The desk takes changes only from its own pages.")
        # Another server on this computer counts as the same site, so its pages could send the cookie.
        if not linked and request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin"):
            return _refusal(403, "The desk cannot be opened from another page. Use its own link.")
        return None

    @app.after_request
    def seal(response: Response) -> Response:
        if request.headers.get("Host") in hosts and is_token(request.args.get("token", "")):
            response.set_cookie(cookie, token, httponly=True, samesite="Strict")
        response.headers.update(_HEADERS)
        response.headers.setdefault("Content-Security-Policy", _POLICY)
        if not response.cache_control.max_age:  # keys and marks stay out of the browser's cache
            response.headers["Cache-Control"] = "no-store"
        return response


def _refusal(status: int, message: str) -> Response:
    return Response(f"{message}\n", status, mimetype="text/plain")
