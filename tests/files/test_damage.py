"""A cut or damaged file is read, or refused in one line."""

import random

import pytest
from ceniky import UnreadableError, readers
from ceniky.readers.limits import MAX_BYTES
from ceniky.readers.pictures import picture_to_pdf
from files.made_files import (
    ROWS,
    docx,
    ods,
    ods_row,
    saved_picture,
    unzipped,
    word_table,
    worksheet,
    xls,
    xlsx,
    zipped,
)
from pdf.made_pdfs import pdf, rendered, table

PAGE = (
    "<html><style>@media (min-width: 1px) { .a > td { font: 0/0 a; color: hsl(0 0% 9%) } }"
    " div { display: grid; grid-template-columns: repeat(2, 1fr) }"
    "i::after { content: '1' }</style>"
    "<table><tr class=a><td rowspan=2>Plat<td>55<sup>09</sup></table><div><i>a</i><i>1</i></div>"
    "<pre>a   1,00</pre><img src='data:image/png;base64,iVBORw0KGgo='>"
)
FILES = {
    "xlsx": lambda: xlsx(worksheet([*ROWS, ["Daň", 28.3]])),
    "xls": lambda: xls(lambda sheet: sheet.write(2, 1, 28.3)),
    "ods": lambda: ods("".join(ods_row(*row) for row in ROWS)),
    "docx": lambda: docx(word_table()),
    "html": PAGE.encode,
    "png": lambda: saved_picture(rendered(pdf(table()), 20)),
    "jpeg": lambda: saved_picture(rendered(pdf(table()), 20), "JPEG"),
}
DEBRIS = [b"", b"\xff\xff", b"\0", b"9" * 12, b"-1", b'"', b"<", b"1e999", b"(", b"}"]


def damaged(data, chance):
    at = chance.randrange(4, len(data))
    if chance.random() < 0.2:
        return data[:at]
    debris = chance.choice(DEBRIS)
    return data[:at] + debris + data[at + chance.choice([len(debris), 1]) :]


@pytest.mark.parametrize("kind", FILES)
def test_damage(kind):
    sound, chance, refused = FILES[kind](), random.Random(kind), 0
    for _ in range(80):
        data = damaged(sound, chance)
        if sound.startswith(b"PK") and chance.random() < 0.7:
            parts = unzipped(sound)
            name = chance.choice(sorted(parts))
            data = zipped(parts | {name: damaged(parts[name], chance)})
        try:
            (picture_to_pdf if readers.is_picture(data) else readers.read)(data)
        except UnreadableError as error:
            refused += 1
            assert "\n" not in str(error)
    assert 0 < refused < 80


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: docx(" " * (MAX_BYTES + 1)), "unpacked bytes"),
        (lambda: docx("<a/>" * 3_000_001), "XML elements"),
        (lambda: ods(ods_row("1", attributes='number-rows-repeated="2000000"')), "table cells"),
        (lambda: zipped({"content.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'}), "damaged"),
        (lambda: zipped({"content.xml": "<a><body><text/></body></a>"}), "no spreadsheet"),
        (lambda: zipped({"notes.txt": ""}), "an archive"),
        (lambda: b" \n", "empty"),
        (lambda: b"GIF89a", "save it as PNG"),
        (lambda: b"<html>\n<!-- <p>a\n<p>b", "line 2 is never closed"),
        (lambda: docx("<w:p>"), "the document is damaged"),
        (
            lambda: zipped({"content.xml": "", "META-INF/manifest.xml": "<encryption-data/>"}),
            "locked",
        ),
    ],
)
def test_a_refusal_names_its_cause(make, cause):
    with pytest.raises(UnreadableError, match=cause):
        readers.read(make())
