"""Bytes as text, in whatever encoding a platform or a spreadsheet saved them."""

import codecs
import re
import unicodedata

from vibexam.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SPACES = re.compile("[\u00a0\u2007\u202f]")
_INVISIBLE = re.compile(
    "\x1b\\[[0-9;]*m|[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]"
)
_STRAY = re.compile("[\udc80-\udcff]")
_FOREIGN_WORD = re.compile(rb"[A-Za-z]{0,30}[\x80-\xff][\x40-\xff]*")
_SIGNS = re.compile(r"(?:[\x00-\x7f]|[½¼¾±°²³¹×÷·µ£€§©®–—…•‘’“”](?![^\x00-\x7f]))+")

# Windows code pages, each with the letters most common in names written in it. Of equals, the first is taken.
_CODE_PAGES = {
    "cp1252": "áàâãäåçéèêëíîïñóôõöøúüßšž’µ°²×·",
    "cp1250": "áäąăâćčďéěęíîłńňóöőřśšşťţúůüűýźżž",
    "cp1254": "çğıöşüi̇",
    "cp1251": "аеиіоунрлвксмтйячшд",
    "cp1253": "αάεέηήιίοόυύνρλκςσμτπγ",
    "cp1256": "المحدبعرنيیوسهةف",
    "cp1255": "יוהלרבאמנןשדת",
    "cp874": "านรกอมงวิัุสทชยเ์ล",
    "gbk": "王李张刘陈杨黄赵吴周徐孙马朱胡郭何林高罗伟芳敏静丽强军华明秀英玉",
    "cp932": "田藤山野川木井村本中佐鈴高橋渡辺伊小林加子太郎美",
    "cp949": "김이박최정강조윤장임한오서신민수영현지준은",
    "cp950": "陳林黃張李王吳劉蔡楊許鄭謝雅婷怡家志文",
}


def decode(data: bytes) -> tuple[str, str]:
    """The text, and the name of the code page if one had to be guessed."""
    if codec := _wide_codec(data):
        return cleaned(data.decode(codec, errors="replace")), ""
    head = data[:4096]
    if len(re.findall(rb"[\x00-\x08\x0e-\x19]", head)) > max(8, len(head) / 20):
        raise InputError("this is not a table. Give CSV, TSV, xlsx, ods, xls or a filled PDF form.")
    text = data.decode(errors="surrogateescape")
    if not _STRAY.search(text):
        return cleaned(text), ""
    sample = text[:1_000_000]
    if 2 * len(_STRAY.findall(sample)) < len(
        re.findall("[^\x00-\x7f]", sample)
    ):  # UTF-8, but for a few bytes
        text = _STRAY.sub(lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252", "replace"), text)
        return cleaned(text), "UTF-8 mixed with cp1252"
    start = max(0, len(re.split(rb"[\x80-\xff]", data, maxsplit=1)[0]) - 30)
    found = _FOREIGN_WORD.findall(data, start, start + 200_000)[:500]
    words = b" ".join(word for word in found if not _has_only_signs(word.decode("cp1252", "replace")))
    codec = max(_CODE_PAGES, key=lambda page: _likelihood(words, page))
    return cleaned(data.decode(codec, errors="replace")), codec


def cleaned(text: str) -> str:
    """Accents composed, spaces plain, and nothing invisible."""
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", _SPACES.sub(" ", text)))


def _wide_codec(data: bytes) -> str:
    for mark, codec in _MARKS:
        if data.startswith(mark):
            return codec
    even, odd = data[0:200:2], data[1:200:2]
    if odd.count(0) > len(odd) / 2 > even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 > odd.count(0) else ""


def _has_only_signs(word: str) -> bool:
    """Whether it is like `½`, `±2` or `m³` in cp1252, and so no name: alone, such bytes spell none.

    Within a longer word, some of them are the letters of `Paweł` or `Ľubomír`.
    """
    return bool(_SIGNS.fullmatch(word)) and (len(word) <= 4 or set(word).isdisjoint("³¹£¼¾"))


def _likelihood(words: bytes, codec: str) -> float:
    """How much the words look like names in this code page.

    General detectors need paragraphs of prose; a class list may have two accented letters in all.
    """
    latin = codec in ("cp1252", "cp1250", "cp1254")
    score = 0.0
    for word in words.decode(codec, errors="replace").split():
        foreign = [letter for letter in word if not letter.isascii()]
        size = sum(2 if unicodedata.east_asian_width(letter) == "W" else 1 for letter in foreign)
        common = sum(letter.lower()[0] in _CODE_PAGES[codec] for letter in foreign)
        mixed = len(foreign) < len(word) and word.isalpha()
        misfit = len(foreign) > max(2, 0.6 * len(word)) if latin else mixed
        odd_case = word[1:] not in (word[1:].lower(), word[1:].upper())
        odd_letters = sum(not each.isalpha() and each not in _CODE_PAGES[codec] for each in foreign)
        score += size * (common / max(len(foreign), 1) - misfit - odd_case + 0.3 * word.istitle())
        score += 0.2 * size * (size > len(foreign)) - odd_letters - 4 * word.count("\ufffd")
    return score
