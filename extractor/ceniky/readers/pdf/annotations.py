"""Annotations and form fields, merged into their page as a viewer would draw them.

A viewer draws some of them itself, from their values. Each of those is first given an appearance.
"""

import ctypes
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

import pypdfium2.raw as raw

from ceniky.czech.wording import says
from ceniky.readers.document import Box, Spot
from ceniky.readers.omissions import Omissions
from ceniky.readers.pdf.frame import Frame, Point, inverse

_UNPAINTED = (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP)
_UNSEEN = raw.FPDF_ANNOT_FLAG_HIDDEN | raw.FPDF_ANNOT_FLAG_NOVIEW
_CHOICES = (raw.FPDF_FORMFIELD_COMBOBOX, raw.FPDF_FORMFIELD_LISTBOX)
_BUTTONS = (raw.FPDF_FORMFIELD_CHECKBOX, raw.FPDF_FORMFIELD_RADIOBUTTON)
_NORMAL = raw.FPDF_ANNOT_APPEARANCEMODE_NORMAL
_SIZE, _LETTER_WIDTH, _LEADING, _PADDING = 10.0, 0.53, 1.15, 2.0
_LONGEST_TEXT, _MOST_POINTS = 5000, 1000


class Annotations:
    """The annotations of one page."""

    def __init__(self, page: Any, spot: Spot, omissions: Omissions, redraws_fields: bool) -> None:
        self._page, self._spot, self._omissions = page, spot, omissions
        self._redraws_fields = redraws_fields
        self._ticks: set[bool] = set()
        self.stamps: list[Box] = []

    def merge(self) -> bool:
        """Make them part of the page's content, and return whether it has to be loaded again."""
        if all(raw.FPDFAnnot_GetSubtype(each) in _UNPAINTED for each in self._each()):
            return False
        with _form_of(self._page.pdf) as form:
            for annotation in self._each():
                if raw.FPDFAnnot_GetFlags(annotation) & _UNSEEN:
                    raw.FPDFAnnot_SetFlags(annotation, raw.FPDF_ANNOT_FLAG_HIDDEN)
                elif raw.FPDFAnnot_GetSubtype(annotation) not in _UNPAINTED:
                    self._give_appearance(annotation, form)
        if len(self._ticks) > 1:
            self._omissions.unread("it was not read which of its boxes are ticked", self._spot)
        # Drawing the page makes PDFium store an appearance for each plain shape that has none.
        self._page.render(2 / max(self._page.get_size())).close()
        raw.FPDFPage_Flatten(self._page, raw.FLAT_NORMALDISPLAY)
        return True

    def _each(self) -> Iterator[Any]:
        for index in range(raw.FPDFPage_GetAnnotCount(self._page)):
            if annotation := raw.FPDFPage_GetAnnot(self._page, index):
                try:
                    yield annotation
                finally:
                    raw.FPDFPage_CloseAnnot(annotation)

    def _give_appearance(self, annotation: Any, form: Any) -> None:
        """Store how an annotation is drawn where it may change a price, or report it as unread."""
        kind, is_drawn = raw.FPDFAnnot_GetSubtype(annotation), _has(annotation, "AP")
        note = _string(raw.FPDFAnnot_GetStringValue, annotation, b"Contents")
        if _has(annotation, "OC"):
            message = "an annotation is in a layer, and it cannot be told whether it shows"
            self._omissions.unread(message, self._spot)
        if kind == raw.FPDF_ANNOT_WIDGET:
            self._fill_in(annotation, form)
        elif kind == raw.FPDF_ANNOT_STRIKEOUT or (not is_drawn and kind == raw.FPDF_ANNOT_LINE):
            strokes = (f"{a:f} {b:f} m {c:f} {d:f} l S" for (a, b), (c, d) in _lines(annotation))
            _set_appearance(annotation, f"1 0 0 RG {' '.join(strokes)}")
        elif kind == raw.FPDF_ANNOT_FREETEXT and not is_drawn:
            self._type(annotation, note, is_opaque=_has(annotation, "C"))
        elif kind in (raw.FPDF_ANNOT_STAMP, raw.FPDF_ANNOT_POLYGON, raw.FPDF_ANNOT_POLYLINE):
            if not is_drawn:
                self._omissions.unread("a stamp or a drawing on it was not read", self._spot)
            elif kind == raw.FPDF_ANNOT_STAMP:
                self.stamps.append(_box(annotation))
        elif kind != raw.FPDF_ANNOT_FREETEXT and says("readers.price", note):
            is_insertion = kind == raw.FPDF_ANNOT_CARET
            self._omissions.unread("a comment was not read: {}", self._spot, note, is_insertion)

    def _fill_in(self, field: Any, form: Any) -> None:
        """Draw a form field from its value."""
        kind = raw.FPDFAnnot_GetFormFieldType(form, field)
        if kind in _BUTTONS:
            # `FPDFAnnot_IsChecked` says no to every box of a page that is not being filled in.
            self._ticks.add(_string(raw.FPDFAnnot_GetStringValue, field, b"AS") not in ("", "Off"))
            return
        value = _value(field, form, kind)
        if not value.strip() and not (
            self._redraws_fields and kind == raw.FPDF_FORMFIELD_TEXTFIELD
        ):
            return
        stored = _string(raw.FPDFAnnot_GetAP, field, _NORMAL)
        shown = "".join(re.findall(r"\(((?:\\.|[^\\()])*)\)", stored))
        digits = [re.sub(r"\\\d{1,3}|\D", "", text).strip("0") for text in (shown, value)]
        if digits[0] not in ("", digits[1]) and not self._redraws_fields:
            message = "a form field has the value {}, but viewers may show another"
            self._omissions.unread(message, self._spot, value)
        self._type(
            field, value, bool(re.search(r"\sre\s+f", stored)) if stored else _has(field, "MK")
        )

    def _type(self, annotation: Any, text: str, is_opaque: bool) -> None:
        """Set a text in an annotation's box, upright as the page is shown."""
        frame = Frame(_box(annotation), self._page.get_rotation() // 90)
        width, height = frame.size
        stated = re.search(
            r"(\d+(?:\.\d+)?) Tf", _string(raw.FPDFAnnot_GetStringValue, annotation, b"DA")
        )
        lines = text[:_LONGEST_TEXT].splitlines() or [""]
        room = (width - 2 * _PADDING) / (max(map(len, lines)) * _LETTER_WIDTH + 0.1)
        size = min(float(stated[1]) if stated else 0, 72) or _SIZE
        size = max(min(size, height / len(lines) / _LEADING, room), 2)
        alignment = ctypes.c_float()
        raw.FPDFAnnot_GetNumberValue(annotation, b"Q", alignment)
        top = (height - size * _LEADING * len(lines)) / 2
        content = f"{' '.join(f'{part:f}' for part in inverse(frame.matrix))} cm "
        content += f"1 g 1 1 {width - 2:f} {height - 2:f} re f " * is_opaque
        for number, line in enumerate(lines, 1):
            spare = max(width - 2 * _PADDING - len(line) * size * _LETTER_WIDTH, 0)
            x, y = _PADDING + spare * alignment.value / 2, top + size * (number * _LEADING - 0.25)
            content += f"0 g BT /Helv {size:f} Tf 1 0 0 -1 {x:f} {y:f} Tm {_shown(line)} ET "
        _set_appearance(annotation, content)


@contextmanager
def _form_of(document: Any) -> Iterator[Any]:
    """Give PDFium's handle on a document's form. It runs no script."""
    settings = raw.FPDF_FORMFILLINFO(version=2)
    form = raw.FPDFDOC_InitFormFillEnvironment(document, settings)
    try:
        yield form
    finally:
        raw.FPDFDOC_ExitFormFillEnvironment(form)


def _value(field: Any, form: Any, kind: int) -> str:
    """Return a field's value: the chosen option's label, or a number rounded as it is shown."""
    if kind in _CHOICES:
        for index in range(raw.FPDFAnnot_GetOptionCount(form, field)):
            if raw.FPDFAnnot_IsOptionSelected(form, field, index):
                return _string(raw.FPDFAnnot_GetOptionLabel, form, field, index)
    value = _string(raw.FPDFAnnot_GetFormFieldValue, form, field)
    value = value or _string(raw.FPDFAnnot_GetStringValue, field, b"V")
    event = raw.FPDF_ANNOT_AACTION_FORMAT
    script = _string(raw.FPDFAnnot_GetFormAdditionalActionJavaScript, form, field, event)
    places = re.search(r"AFNumber_Format\(\s*(\d)\s*,", script)
    if places and re.fullmatch(r"-?\d{1,9}(?:[.,]\d+)?", value):
        step = Decimal(1).scaleb(-int(places[1]))
        return f"{Decimal(value.replace(',', '.')).quantize(step, ROUND_HALF_UP)}".replace(".", ",")
    return value


def _shown(text: str) -> str:
    """Return the operators that show a text in Helvetica, which lacks some Czech letters."""
    operators = []
    for part in re.findall(r"[ -~\xa0-\xff]+|.", text.replace("−", "–")):
        try:
            operators.append(f"<{part.encode('cp1252').hex()}> Tj")
        except UnicodeEncodeError:
            plain = unicodedata.normalize("NFKD", part)[0].encode("cp1252", "replace").hex()
            meant = part.encode("utf-16-be", "replace").hex()
            operators.append(f"/Span << /ActualText <feff{meant}> >> BDC <{plain}> Tj EMC")
    return " ".join(operators)


def _lines(annotation: Any) -> list[tuple[Point, Point]]:
    """Return the ends of a line, or of the lines through the middle of the struck-out words."""
    start, end, quad = raw.FS_POINTF(), raw.FS_POINTF(), raw.FS_QUADPOINTSF()
    if raw.FPDFAnnot_GetLine(annotation, start, end):
        return [((start.x, start.y), (end.x, end.y))]
    boxes = []
    for index in range(min(raw.FPDFAnnot_CountAttachmentPoints(annotation), _MOST_POINTS)):
        raw.FPDFAnnot_GetAttachmentPoints(annotation, index, quad)
        xs, ys = (quad.x1, quad.x2, quad.x3, quad.x4), (quad.y1, quad.y2, quad.y3, quad.y4)
        boxes.append((min(xs), min(ys), max(xs), max(ys)))
    return [
        ((a, (b + d) / 2), (c, (b + d) / 2))
        if c - a > (d - b) / 2
        else (((a + c) / 2, b), ((a + c) / 2, d))
        for a, b, c, d in boxes or [_box(annotation)]
    ]


def _box(annotation: Any) -> Box:
    rect = raw.FS_RECTF()
    raw.FPDFAnnot_GetRect(annotation, rect)
    (left, right), (bottom, top) = sorted((rect.left, rect.right)), sorted((rect.bottom, rect.top))
    return left, bottom, right, top


def _has(annotation: Any, key: str) -> bool:
    return bool(raw.FPDFAnnot_HasKey(annotation, key.encode()))


def _string(function: Any, *arguments: Any) -> str:
    """Call one of the functions that write a text into a buffer."""
    length = function(*arguments, None, 0)
    buffer = (ctypes.c_ushort * (length // 2 + 1))()
    function(*arguments, buffer, length)
    return bytes(buffer).decode("utf-16-le", "replace").rstrip("\0")


def _set_appearance(annotation: Any, content: str) -> None:
    encoded = f"{content}\0".encode("utf-16-le")
    raw.FPDFAnnot_SetAP(
        annotation, _NORMAL, (ctypes.c_ushort * (len(encoded) // 2)).from_buffer_copy(encoded)
    )
