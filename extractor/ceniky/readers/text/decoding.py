"""Turn bytes into text, in the encodings that Czech files come in."""

import codecs
import re

from ceniky.czech.wording import phrase, says
from ceniky.errors import UnreadableError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# The two code pages differ in š, ť and ž. Only the Windows one has letters in 0x80 to 0x9F.
_WINDOWS_ONLY = re.compile(rb"[\x80-\x9f]")
_ISO_LETTERS = re.compile(rb"[\xa9\xab\xae\xb9\xbb\xbe]")
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_LINE_ENDS = ("\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029")
_FIXED_SPACE = re.compile(r"[\xa0\u2007-\u200a\u202f]")
_SAMPLE = 4096


def decode(data: bytes) -> str:
    """Return a file's text, with `\\n` for every line end. Raises `UnreadableError` if binary."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    try:
        text = data.decode(encoding or _unmarked_encoding(data))
    except UnicodeDecodeError as error:
        raise UnreadableError(
            f"the file is damaged: byte {error.start} is not valid {error.encoding.upper()}"
        ) from None
    text = _FIXED_SPACE.sub(" ", text.rstrip("\0\x1a"))
    if len(_CONTROLS.findall(text[:_SAMPLE])) * 100 > len(text[:_SAMPLE]):
        raise UnreadableError("the file is not a PDF, a workbook or text")
    for line_end in _LINE_ENDS:
        text = text.replace(line_end, "\n")
    return text


def refuse_garbled(text: str) -> None:
    """Raise `UnreadableError` if a wrong code page has spoilt a text, as in `Kè/MWh`."""
    if says("readers.sound_crowns", text):
        return
    if garbled := phrase("readers.misdecoded_crowns").search(text):
        line = text.count("\n", 0, garbled.start()) + 1
        raise UnreadableError(
            f"the accents are garbled: line {line} has “{garbled[0]}” for “Kč”;"
            " save the original again as UTF-8"
        )


def _unmarked_encoding(data: bytes) -> str:
    """Return the encoding of text that has no byte order mark."""
    head = data[:_SAMPLE]
    if max(head[0::2].count(0), head[1::2].count(0)) * 4 > len(head):
        return "utf-16-le" if head[1::2].count(0) > head[0::2].count(0) else "utf-16-be"
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd") - data.count("\ufffd".encode())
    sound = len(text) - len(text.encode("ascii", "ignore")) - broken
    if broken <= sound // 4:
        return "utf-8"
    if not _WINDOWS_ONLY.search(data) and _ISO_LETTERS.search(data):
        return "iso8859-2"
    if re.search(rb"[\x81\x83\x88\x90\x98]", data):
        raise UnreadableError("the file is not a PDF, a workbook or text in a Czech encoding")
    return "cp1250"
