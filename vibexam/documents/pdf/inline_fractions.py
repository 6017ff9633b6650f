r"""Fractions in running text, written on the line as a textbook does: `\frac{k}{2m}` becomes `k/(2m)`."""

import re

_INSIDE = "[^{}]*"
for _ in range(4):  # braces nested this deep
    _INSIDE = rf"(?:[^{{}}]|\{{{_INSIDE}\}})*"
_FRACTION = re.compile(rf"\\t?frac\s*\{{({_INSIDE})\}}\s*\{{({_INSIDE})\}}")
_MIXED = re.compile(r"\d\\t?frac\{\d+\}\{\d+\}")
_DISPLAYED = re.compile(r"\\(?:displaystyle|begin)\b")

_SIGN = r"[=+<>-]|(?<!\\),|\\(?:approx|leq?|geq?|neq?|ll|gg|pm|propto|to|q?quad)(?![A-Za-z])"
_OPENS = re.compile(rf"(?:^|{_SIGN}|[(\[]|(?:\\sqrt|\^|_)\{{)\s*$")
_CLOSES = re.compile(rf"\s*(?:$|{_SIGN}|[)\]}}]|\\right\b)")

_GREEK = (
    r"\\(?:var)?(?i:alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|"
    r"phi|chi|psi|omega|ell)(?![A-Za-z])"
)
_BRACED = rf"\{{{_INSIDE}\}}"
_BASE = rf"[\d.]++|[A-Za-z]|{_GREEK}|\\(?:sqrt|mathrm|d?dot|bar|hat){_BRACED}|\([^()]*\)"
_FACTOR = rf"(?:{_BASE})(?:[_^](?:[A-Za-z\d]|{_BRACED}|{_GREEK})|')*"
_PRODUCT = re.compile(rf"(?:{_FACTOR}|\s|\\,)+")
_SINGLE = re.compile(rf"(?:\\partial\s*)?{_FACTOR}|d[tx](?:\^\d)?")


def on_the_line(tex: str) -> str:
    r"""Brackets go wherever the meaning could change. `\dfrac`, `\displaystyle` and matrices stay stacked."""
    return tex if _DISPLAYED.search(tex) else _FRACTION.sub(_slashed, tex)


def _slashed(match: re.Match[str]) -> str:
    if _MIXED.fullmatch(match.string[max(match.start() - 1, 0) : match.end()]):
        return match[0]  # 2(1/2) would read as a product
    top, bottom = (on_the_line(side.strip()) for side in match.groups())
    top = top if _PRODUCT.fullmatch(top) or _SINGLE.fullmatch(top) else f"({top})"
    bottom = bottom if _SINGLE.fullmatch(bottom) else f"({bottom})"
    alone = _OPENS.search(match.string, 0, match.start()) and _CLOSES.match(match.string, match.end())
    return f" {top}/{bottom}" if alone else f"({top}/{bottom})"
