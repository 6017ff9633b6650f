r"""Running text: `$mathematics$`, `**bold**` and `*italic*`, with `\` before a literal `$`, `*` or `\`.

Every string in a block or a figure is markup. Text from a user goes through `escape` first.
"""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

Style = Literal["plain", "bold", "italic", "math"]

_TOKEN = re.compile(r"\\([\\$*])|\$((?:\\.|[^$\\])+)\$|(\*\*|\*)|([^\\$*]+|.)", re.DOTALL)


class Span(NamedTuple):
    style: Style
    text: str  # LaTeX where the style is "math"


def escape(text: str) -> str:
    """Markup that prints as exactly this text."""
    return text.replace("\\", "\\\\").replace("$", r"\$").replace("*", r"\*")


def unpaired(markup: str) -> str:
    """The sign, `$` or `*`, that is opened and never closed; or nothing."""
    outside = re.sub(r"(?s)\\[\\$*]|\$(?:\\.|[^$\\])+\$", " ", markup)
    return "$" if "$" in outside else "*" if outside.count("*") % 2 else ""


@lru_cache(maxsize=4096)
def spans(markup: str) -> tuple[Span, ...]:
    """Split markup into runs of one style."""
    found: list[Span] = []
    style: Style = "plain"
    for literal, math, stars, words in _TOKEN.findall(markup):
        if math:
            found.append(Span("math", math))
        elif stars:
            toggled: Style = "bold" if stars == "**" else "italic"
            style = "plain" if style == toggled else toggled
        elif found and found[-1].style == style:
            found[-1] = Span(style, found[-1].text + literal + words)
        else:
            found.append(Span(style, literal + words))
    return tuple(found)


_SIGNS = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "Delta": "Δ", "epsilon": "ε", "zeta": "ζ",
    "eta": "η", "theta": "θ", "Theta": "Θ", "lambda": "λ", "mu": "μ", "nu": "ν", "pi": "π", "rho": "ρ",
    "sigma": "σ", "tau": "τ", "phi": "φ", "varphi": "φ", "psi": "ψ", "omega": "ω", "Omega": "Ω",
    "Sigma": "Σ", "Phi": "Φ", "xi": "ξ", "kappa": "κ", "varepsilon": "ε", "propto": "∝", "ne": "≠",
    "partial": "∂", "dots": "…", "cdots": "…", "ldots": "…", "qquad": " ", "displaystyle": "",
    "sqrt": "√", "times": "×", "cdot": "·", "le": "≤", "ge": "≥", "leq": "≤", "geq": "≥", "ll": "≪",
    "gg": "≫", "approx": "≈", "infty": "∞", "sum": "Σ", "int": "∫", "to": "→", "circ": "°", "pm": "±",
    ",": " ", ";": " ", " ": " ", "!": "", "\\": "; ", "%": "%", "quad": " ",
    "mathrm": "", "text": "", "left": "", "right": "", "mathbf": "",
}  # fmt: skip


@lru_cache(maxsize=1024)
def _spelled(tex: str) -> str:
    def group(text: str) -> str:
        return text if re.fullmatch(r"(\\[A-Za-z]+|[A-Za-z])(_\w+)?|[\d.]+", text) else f"({text})"

    tex = re.sub(r"\\begin\{\w+\}", "[", re.sub(r"\\end\{\w+\}", "]", tex)).replace("&", ",")
    innermost = re.compile(r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}|(\\sqrt|\^|_|\\mathrm|\\text)\{([^{}]*)\}")

    def flatten(match: re.Match[str]) -> str:
        top, bottom, command, inner = match.groups()
        if command is None:
            before, after = match.string[: match.start()].rstrip(), match.string[match.end() :].lstrip()
            alone = not re.search(r"[\w)}]$|\\,$", before) and not re.match(
                r"[\w(^]|\\(?!right|\\|end)", after
            )
            return f"{group(top)}/{group(bottom)}" if alone else f"({group(top)}/{group(bottom)})"
        return {"\\sqrt": f"√({inner})", "^": f"^{group(inner)}", "_": f"_{inner.strip()}"}.get(
            command, f" {inner}"
        )

    while (flatter := innermost.sub(flatten, tex)) != tex:
        tex = flatter
    accents = {"dot": "\N{COMBINING DOT ABOVE}", "ddot": "\N{COMBINING DIAERESIS}"}
    tex = re.sub(r"\\(d?dot)\b ?\{?(\\[A-Za-z]+|\w)", lambda match: match[2] + accents[match[1]], tex)
    tex = re.sub(r"\\([A-Za-z]+|.)", lambda match: _SIGNS.get(match[1], match[1]), tex)
    return " ".join(tex.replace("{", "").replace("}", "").split())


@lru_cache(maxsize=4096)
def plain(markup: str) -> str:
    """The text with no markup, its mathematics spelled in Unicode: for a spreadsheet or a terminal."""
    text = "".join(_spelled(span.text) if span.style == "math" else span.text for span in spans(markup))
    return text.replace("\N{NO-BREAK SPACE}", " ")
