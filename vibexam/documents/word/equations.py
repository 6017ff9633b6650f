"""LaTeX as Office Math (OMML), by way of the MathML that the HTML writer makes."""

import html
import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from xml.etree.ElementTree import Element, fromstring

from vibexam.documents.html import mathml
from vibexam.errors import InputError

NAMESPACES = (
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
)
_ENTITY = re.compile(r"&(?!amp;|lt;|gt;|quot;)\w+;")  # HTML has names that XML lacks
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_BRACKETS = {"(": ")", "[": "]", "{": "}", "|": "|", "‖": "‖", "⟨": "⟩", "⌈": "⌉", "⌊": "⌋"}
_APPLIED, _UNSEEN = "\N{FUNCTION APPLICATION}", "\N{INVISIBLE SEPARATOR}"
_LARGE_OPERATORS = set("∑∏∫∬∮")
_RELATIONS = set("=<>≤≥≈≠∝→≪≫∼≡")
_SIGNS = set("+−±∓")
_BINARY = _RELATIONS | _SIGNS | set("×·⋅/∗")
_ACCENTS = dict(zip("˙¨¯^ˆ~˜→ˇ", "\u0307\u0308\u0305\u0302\u0302\u0303\u0303\u20d7\u030c", strict=True))
_BARS, _BRACES = set("\u0332‾_"), set("⏞⏟")
# What each kind of script holds after its base.
_SCRIPTS = {"msub": ("sub",), "msup": ("sup",), "msubsup": ("sub", "sup")}
_LIMITS = {"munder": ("sub",), "mover": ("sup",), "munderover": ("sub", "sup")}


@lru_cache(maxsize=4096)
def omml(tex: str) -> str:
    """One `<m:oMath>` element."""
    source = _ENTITY.sub(lambda name: html.unescape(name[0]), mathml(tex, False))
    try:
        return f"<m:oMath {NAMESPACES}>{_row(list(fromstring(source)))}</m:oMath>"
    except InputError as error:
        raise InputError(f"Cannot write ${tex}$ for Word: {error} Write it another way.") from None


def _m(tag: str, *content: str, **properties: str) -> str:
    """An element, after its properties in the order given."""
    listed = "".join(f'<m:{name} m:val="{html.escape(value)}"/>' for name, value in properties.items())
    return f"<m:{tag}>{f'<m:{tag}Pr>{listed}</m:{tag}Pr>' if listed else ''}{''.join(content)}</m:{tag}>"


def _run(text: str, **properties: str) -> str:
    return _m("r", _FONT, f'<m:t xml:space="preserve">{html.escape(text)}</m:t>', **properties)


def _slot(tag: str, node: Element) -> str:
    """An empty one would show in Word as a dotted square."""
    return _m(tag, _row([node]) or _run("\N{ZERO WIDTH SPACE}", nor="1"))


def _sign(node: Element) -> str:
    """The operator that the node is, or that its scripts are attached to."""
    base = node[0] if node.tag in _SCRIPTS | _LIMITS else node
    return (base.text or "") if base.tag == "mo" else ""


def _row(nodes: Sequence[Element]) -> str:
    nodes, written = list(_paired(nodes)), []
    place = 0
    while place < len(nodes):
        node, end = nodes[place], place + 1
        if _sign(node) in _LARGE_OPERATORS:
            while end < len(nodes) and _sign(nodes[end]) not in _RELATIONS | _SIGNS:
                end += 1
            written.append(_large_operator(node, nodes[place + 1 : end]))
        elif node.tag == "mo" and node.text in _BINARY and _lacks_operand(nodes, place):
            spaced = f" {node.text}" if place else node.text
            written.append(_run(spaced, nor="1"))  # as an operator, LibreOffice would flag it
        else:
            written.append(_node(node))
        place = end
    return "".join(written)


def _lacks_operand(nodes: Sequence[Element], place: int) -> bool:
    return place == len(nodes) - 1 or (place == 0 and nodes[0].text not in _SIGNS)


def _paired(nodes: Sequence[Element]) -> Iterator[Element]:
    """Each pair of brackets with what is between them as one node, as Word itself would hold it."""
    place = 0
    while place < len(nodes):
        end = _closing(nodes, place)
        if end is None:
            yield nodes[place]
            place += 1
            continue
        last = nodes[end]
        fenced = Element("mfenced", open=_sign(nodes[place]), close=_sign(last))
        fenced.extend(nodes[place + 1 : end])
        scripted = Element(last.tag)
        scripted.extend([fenced, *last[1:]])
        yield fenced if last.tag == "mo" else scripted
        place = end + 1


def _closing(nodes: Sequence[Element], start: int) -> int | None:
    """Where the bracket that opens here closes."""
    opening = _sign(nodes[start])
    if nodes[start].tag != "mo" or opening not in _BRACKETS:
        return None
    depth = 0
    for place in range(start + 1, len(nodes)):
        sign = _sign(nodes[place])
        if not depth and sign in (_BRACKETS[opening], _UNSEEN):
            return place
        depth += (sign == opening) - (sign == _BRACKETS[opening])
    return None


def _node(node: Element) -> str:
    match node.tag:
        case "mi" | "mn" | "mo" | "mtext":
            return _token(node)
        case "mspace":
            ems = float(re.sub(r"[a-z]+$", "", node.get("width", "0")))
            space = "\N{EM SPACE}" * round(ems) or "\N{THIN SPACE}"
            return _run(space, nor="1") if ems > 0 else ""
        case "mrow" | "mstyle" | "mpadded":
            return _row(list(node))
        case "mfenced":
            ends = {"begChr": node.attrib["open"], "endChr": node.attrib["close"].strip(_UNSEEN)}
            return _m("d", _m("e", _row(list(node))), **ends)
        case "mfrac":
            kind = "noBar" if node.get("linethickness") == "0" else "bar"
            return _m("f", _slot("num", node[0]), _slot("den", node[1]), type=kind)
        case "msqrt":
            return _m("rad", _m("deg"), _m("e", _row(list(node))), degHide="1")
        case "mroot":
            return _m("rad", _slot("deg", node[1]), _slot("e", node[0]))
        case "msub" | "msup" | "msubsup":
            slots = ("e", *_SCRIPTS[node.tag])
            tag = "s" + "".join(name.title() for name in slots[1:])
            return _m(tag, *map(_slot, slots, node))
        case "munder" | "mover":
            return _stacked(node)
        case "munderover":
            lower = _m("limLow", _slot("e", node[0]), _slot("lim", node[1]))
            return _m("limUpp", _m("e", lower), _slot("lim", node[2]))
        case "mtable":
            return _m("m", *(_matrix_row(row, max(map(len, node))) for row in node))
        case "mtd":
            return _row(list(node))
        case "menclose":
            return _m("borderBox", _m("e", _row(list(node))))
        case "mphantom":
            return _m("phant", _m("e", _row(list(node))), show="0")
    raise InputError(f"Word's equations have nothing like its <{node.tag}>.")


def _token(node: Element) -> str:
    text = node.text or ""
    if text == _UNSEEN or not text:
        return ""
    if text == _APPLIED:
        return _run("\N{THIN SPACE}", nor="1")
    # As mathematics, LibreOffice would take a word such as "lim", or a bracket with no pair, for a command.
    if node.tag == "mtext" or (node.tag == "mi" and len(text) > 1) or text in "()[]{}|%#&^_~":
        return _run(text, nor="1")
    name = unicodedata.name(text[0], "")
    if name.startswith("MATHEMATICAL BOLD"):
        return _run(unicodedata.normalize("NFKC", text), sty="bi" if "ITALIC" in name else "b")
    slanted = node.tag == "mi" and node.get("mathvariant") != "normal"
    return _run(text) if slanted else _run(text, sty="p")


def _stacked(node: Element) -> str:
    base, mark, above = _slot("e", node[0]), _sign(node[1]), node.tag == "mover"
    side = "top" if above else "bot"
    if mark in _BARS:
        return _m("bar", base, pos=side)
    if mark in _BRACES:
        return _m("groupChr", base, chr=mark, pos=side, vertJc="bot" if above else "top")
    if node.get("accent") == "true":
        return _m("acc", base, chr=_ACCENTS.get(mark, mark))
    return _m("limUpp" if above else "limLow", base, _slot("lim", node[1]))


def _large_operator(node: Element, operand: Sequence[Element]) -> str:
    limits = dict(zip((_SCRIPTS | _LIMITS).get(node.tag, ()), node[1:], strict=True))
    slots = (_slot(name, limits[name]) if name in limits else _m(name) for name in ("sub", "sup"))
    hidden = {f"{name}Hide": "1" for name in ("sub", "sup") if name not in limits}
    body = Element("mrow")
    body.extend(operand)
    where = "undOvr" if node.tag in _LIMITS else "subSup"
    return _m("nary", *slots, _slot("e", body), chr=_sign(node), limLoc=where, **hidden)


def _matrix_row(row: Element, width: int) -> str:
    cells = [*row, *[Element("mtd")] * (width - len(row))]
    return _m("mr", *(_slot("e", cell) for cell in cells))
