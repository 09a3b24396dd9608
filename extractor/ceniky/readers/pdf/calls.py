"""The PDFium functions called for every glyph and object, bound to plain addresses.

Typed pointers cost more to build and to hash than these calls cost to run.
"""

import ctypes
from ctypes import c_int, c_void_p
from typing import Any

import pypdfium2.raw as raw


def _bound(function: Any, result: Any, *arguments: Any) -> Any:
    address = ctypes.cast(function, c_void_p).value or 0
    return ctypes.PYFUNCTYPE(result, *arguments)(address)


_P = c_void_p
page_size = _bound(raw.FPDFPage_CountObjects, c_int, _P)
page_object = _bound(raw.FPDFPage_GetObject, _P, _P, c_int)
form_object = _bound(raw.FPDFFormObj_GetObject, _P, _P, ctypes.c_ulong)
form_size = _bound(raw.FPDFFormObj_CountObjects, c_int, _P)
object_type = _bound(raw.FPDFPageObj_GetType, c_int, _P)
bounds = _bound(raw.FPDFPageObj_GetBounds, c_int, _P, _P, _P, _P, _P)
matrix = _bound(raw.FPDFPageObj_GetMatrix, c_int, _P, _P)
set_matrix = _bound(raw.FPDFPageObj_SetMatrix, c_int, _P, _P)
fill_colour = _bound(raw.FPDFPageObj_GetFillColor, c_int, _P, _P, _P, _P, _P)
stroke_colour = _bound(raw.FPDFPageObj_GetStrokeColor, c_int, _P, _P, _P, _P, _P)
has_transparency = _bound(raw.FPDFPageObj_HasTransparency, c_int, _P)
set_active = _bound(raw.FPDFPageObj_SetIsActive, c_int, _P, c_int)
mark_count = _bound(raw.FPDFPageObj_CountMarks, c_int, _P)
mark = _bound(raw.FPDFPageObj_GetMark, _P, _P, ctypes.c_ulong)
mark_name = _bound(raw.FPDFPageObjMark_GetName, c_int, _P, _P, ctypes.c_ulong, _P)
mark_value = _bound(
    raw.FPDFPageObjMark_GetParamStringValue, c_int, _P, ctypes.c_char_p, _P, ctypes.c_ulong, _P
)
mark_value_type = _bound(raw.FPDFPageObjMark_GetParamValueType, c_int, _P, ctypes.c_char_p)
remove_mark_value = _bound(raw.FPDFPageObjMark_RemoveParam, c_int, _P, _P, ctypes.c_char_p)
set_mark_value = _bound(
    raw.FPDFPageObjMark_SetStringParam, c_int, _P, _P, _P, ctypes.c_char_p, ctypes.c_char_p
)
clip = _bound(raw.FPDFPageObj_GetClipPath, _P, _P)
clip_paths = _bound(raw.FPDFClipPath_CountPaths, c_int, _P)
clip_segments = _bound(raw.FPDFClipPath_CountPathSegments, c_int, _P, c_int)
clip_segment = _bound(raw.FPDFClipPath_GetPathSegment, _P, _P, c_int, c_int)
draw_mode = _bound(raw.FPDFPath_GetDrawMode, c_int, _P, _P, _P)
segment_count = _bound(raw.FPDFPath_CountSegments, c_int, _P)
segment = _bound(raw.FPDFPath_GetPathSegment, _P, _P, c_int)
segment_type = _bound(raw.FPDFPathSegment_GetType, c_int, _P)
segment_point = _bound(raw.FPDFPathSegment_GetPoint, c_int, _P, _P, _P)
render_mode = _bound(raw.FPDFTextObj_GetTextRenderMode, c_int, _P)
font = _bound(raw.FPDFTextObj_GetFont, _P, _P)
font_size = _bound(raw.FPDFTextObj_GetFontSize, c_int, _P, _P)
font_name = _bound(raw.FPDFFont_GetBaseFontName, ctypes.c_size_t, _P, _P, ctypes.c_size_t)
char_box = _bound(raw.FPDFText_GetLooseCharBox, c_int, _P, c_int, _P)
char_ink = _bound(raw.FPDFText_GetCharBox, c_int, _P, c_int, _P, _P, _P, _P)
char_is_hyphen = _bound(raw.FPDFText_IsHyphen, c_int, _P, c_int)
char_object = _bound(raw.FPDFText_GetTextObject, _P, _P, c_int)
char_code = _bound(raw.FPDFText_GetUnicode, ctypes.c_uint, _P, c_int)
char_is_generated = _bound(raw.FPDFText_IsGenerated, c_int, _P, c_int)
char_is_unmapped = _bound(raw.FPDFText_HasUnicodeMapError, c_int, _P, c_int)


def address_of(handle: Any) -> int:
    """The address of a pypdfium2 page or text page."""
    return ctypes.cast(handle.raw, c_void_p).value or 0


def buffer(kind: Any, count: int) -> tuple[Any, list[int]]:
    """Room for a call's results, and the address of each."""
    array = (kind * count)()
    start = ctypes.addressof(array)
    return array, [start + index * ctypes.sizeof(kind) for index in range(count)]
