"""The PDFium functions that are called for every glyph and object.

pypdfium2's own bindings check and convert each argument, which costs more than the call itself.
These convert nothing, so an address must be passed as a `Pointer`: a plain `int` would be cut to
32 bits. Their type annotations are what guards against that.
"""

import ctypes
from array import array
from collections.abc import Callable
from ctypes import c_int, c_uint, c_void_p
from typing import Any, NewType

import pypdfium2.raw as raw

Pointer = NewType("Pointer", object)
"""An address that is ready to be passed. Functions return addresses as plain numbers."""

pointer: Callable[[int], Pointer] = c_void_p.from_param  # type: ignore[assignment]


def _bound(function: Any, result: Any = c_int, *arguments: Any) -> Any:
    """Return a PDFium function bound again, converting only the argument types that are given."""
    bound = ctypes.PYFUNCTYPE(result, *arguments)(ctypes.cast(function, c_void_p).value or 0)
    if not arguments:
        bound.argtypes = None  # type: ignore[assignment]
    return bound


_Ask = Callable[[Pointer], int]
_AskAt = Callable[[Pointer, int], int]
_Fill = Callable[[Pointer, Pointer], None]
_FillTwo = Callable[[Pointer, Pointer, Pointer], None]
_FillFour = Callable[[Pointer, Pointer, Pointer, Pointer, Pointer], None]
_P, _LONG, _NAME = c_void_p, ctypes.c_ulong, ctypes.c_char_p

page_size: _Ask = _bound(raw.FPDFPage_CountObjects)
page_object: _AskAt = _bound(raw.FPDFPage_GetObject, _P)
form_size: _Ask = _bound(raw.FPDFFormObj_CountObjects)
form_object: _AskAt = _bound(raw.FPDFFormObj_GetObject, _P, _P, _LONG)
object_type: _Ask = _bound(raw.FPDFPageObj_GetType)
bounds: _FillFour = _bound(raw.FPDFPageObj_GetBounds, None)
matrix: _Fill = _bound(raw.FPDFPageObj_GetMatrix, None)
fill_colour: _FillFour = _bound(raw.FPDFPageObj_GetFillColor, None)
stroke_colour: _FillFour = _bound(raw.FPDFPageObj_GetStrokeColor, None)
stroke_width: _Fill = _bound(raw.FPDFPageObj_GetStrokeWidth, None)
has_transparency: _Ask = _bound(raw.FPDFPageObj_HasTransparency)
mark_count: _Ask = _bound(raw.FPDFPageObj_CountMarks)
mark: _AskAt = _bound(raw.FPDFPageObj_GetMark, _P, _P, _LONG)
clip: _Ask = _bound(raw.FPDFPageObj_GetClipPath, _P)
clip_paths: _Ask = _bound(raw.FPDFClipPath_CountPaths)
clip_segments: _AskAt = _bound(raw.FPDFClipPath_CountPathSegments)
clip_segment: Callable[[Pointer, int, int], int] = _bound(raw.FPDFClipPath_GetPathSegment, _P)
draw_mode: _FillTwo = _bound(raw.FPDFPath_GetDrawMode, None)
segment_count: _Ask = _bound(raw.FPDFPath_CountSegments)
segment: _AskAt = _bound(raw.FPDFPath_GetPathSegment, _P)
segment_type: _Ask = _bound(raw.FPDFPathSegment_GetType)
segment_point: _FillTwo = _bound(raw.FPDFPathSegment_GetPoint, None)
glyph_segment: _AskAt = _bound(raw.FPDFGlyphPath_GetGlyphPathSegment, _P)
render_mode: _Ask = _bound(raw.FPDFTextObj_GetTextRenderMode)
font: _Ask = _bound(raw.FPDFTextObj_GetFont, _P)
font_size: _Fill = _bound(raw.FPDFTextObj_GetFontSize, None)
char_box: Callable[[Pointer, int, Pointer], None] = _bound(raw.FPDFText_GetLooseCharBox, None)
char_ink: Callable[[Pointer, int, Pointer, Pointer, Pointer, Pointer], None]
char_ink = _bound(raw.FPDFText_GetCharBox, None)
char_object: _AskAt = _bound(raw.FPDFText_GetTextObject, _P)
char_code: _AskAt = _bound(raw.FPDFText_GetUnicode, c_uint)
char_is_hyphen: _AskAt = _bound(raw.FPDFText_IsHyphen)
char_is_generated: _AskAt = _bound(raw.FPDFText_IsGenerated)
char_is_unmapped: _AskAt = _bound(raw.FPDFText_HasUnicodeMapError)

# These are called seldom, and take plain addresses too.
set_matrix = _bound(raw.FPDFPageObj_SetMatrix, c_int, _P, _P)
set_active = _bound(raw.FPDFPageObj_SetIsActive, c_int, _P, c_int)
font_name = _bound(raw.FPDFFont_GetBaseFontName, ctypes.c_size_t, _P, _P, ctypes.c_size_t)
glyph_path = _bound(raw.FPDFFont_GetGlyphPath, _P, _P, c_uint, ctypes.c_float)
glyph_segments = _bound(raw.FPDFGlyphPath_CountGlyphSegments, c_int, _P)
mark_name = _bound(raw.FPDFPageObjMark_GetName, c_int, _P, _P, _LONG, _P)
mark_value = _bound(raw.FPDFPageObjMark_GetParamStringValue, c_int, _P, _NAME, _P, _LONG, _P)
mark_value_type = _bound(raw.FPDFPageObjMark_GetParamValueType, c_int, _P, _NAME)
remove_mark_value = _bound(raw.FPDFPageObjMark_RemoveParam, c_int, _P, _P, _NAME)
set_mark_value = _bound(raw.FPDFPageObjMark_SetStringParam, c_int, _P, _P, _P, _NAME, _NAME)


def pointer_to(handle: Any) -> Pointer:
    """Return the pointer to a pypdfium2 document, page or text page."""
    return pointer(ctypes.cast(handle.raw, c_void_p).value or 0)


def buffer(code: str, count: int) -> tuple["array[Any]", list[Pointer]]:
    """Return an array with a type code for a call's results, and a pointer to each of its items."""
    items = array(code, [0] * count)
    start = ctypes.c_char.from_buffer(items)
    places: list[Any] = [ctypes.byref(start, at * items.itemsize) for at in range(count)]
    return items, places
