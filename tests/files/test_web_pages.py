"""A web page gives what a browser on a wide screen shows."""

import pytest
from ceniky import readers
from files.made_files import HIDDEN, ROWS, STRUCK, UNREAD, read
from pdf.made_pdfs import cell, rows


def page(body, css=""):
    return f"<html><style>{css}</style><body>{body}"


def table(fee="55,09", row="<tr>{}</tr>", cell="<td>{}</td>", whole="<table>{}</table>"):
    records = [ROWS[0], ["Stálý plat", fee, "61,30"]]
    return whole.format("".join(row.format("".join(map(cell.format, each))) for each in records))


WITH_OLD = table("<span class='a b' id=c data-old>48,12</span> 55,09")


@pytest.mark.parametrize(
    "css",
    [
        "td > .a.b { display: none }",
        "[data-old] { visibility: hidden }",
        "#c { display: none } .a { display: inline }",
        ".a { display: none !important } #c { display: inline }",
        "@media screen and (min-width: 40em) { .a { display: none } }",
        "@layer base { td { & .a { display: none } } }",
        ":root { --shown: none } .a { display: var(--shown) }",
        ".a { opacity: 0 }",
        ".a { font-size: 0 }",
        ".a { color: transparent }",
        "td { background: #eee } .a { color: rgb(238 238 238) }",
        ".a { position: absolute; left: -9999px }",
        ".a { position: absolute; clip: rect(0, 0, 0, 0) }",
        ".a { display: block; max-height: 0; overflow: hidden }",
    ],
)
def test_hidden_text_is_left_out(css):
    assert read(page(WITH_OLD, css)) == (ROWS, HIDDEN)


@pytest.mark.parametrize(
    "css",
    [
        "@media print { td { display: none } }",
        "@media (max-width: 600px) { td::before { content: '1' } }",
        "td:hover, td:nonsense { display: none }",
        "td { display: none } table td { display: table-cell }",
        "table { visibility: hidden } td { visibility: visible }",
        "table { background: navy; color: white }",
        "tr { font-size: 0 } td { font-size: 12px }",
    ],
)
def test_rules_that_hide_nothing(css):
    assert read(page(table(), css)) == (ROWS, [])


@pytest.mark.parametrize(
    "css",
    [
        ".a { text-decoration: red line-through }",
        ".a::after { content: ''; position: absolute; top: 50%; width: 100%; border-top: solid }",
    ],
)
def test_text_that_a_rule_strikes_out(css):
    assert read(page(WITH_OLD, css)) == (ROWS, STRUCK)


@pytest.mark.parametrize(
    ("fee", "css"),
    [
        ("55<sup>09</sup>", ""),
        ("55,<sup>09</sup>", ""),
        ("55<i>09</i>", "i { font-size: .6em; vertical-align: top }"),
        ("<i data-price='55,09'></i>", "i::after { content: attr(data-price) }"),
        ("<input value='55,09' readonly>", ""),
        ("<select><option>48,12<option selected>55,09</select>", ""),
        (
            "<label><input type=radio>48,12</label><label><input type=radio checked>55,09</label>",
            "",
        ),
        ("<table><tr><td>55,09</table>", ""),
    ],
)
def test_ways_to_show_a_figure(fee, css):
    assert read(page(table(fee), css)) == (ROWS, [])


@pytest.mark.parametrize(
    ("row", "css"),
    [
        ("<div role=row>{}</div>", ""),
        ("<p>{}</p>", "p { display: flex }"),
        ("<p>{}</p>", "p { display: table-row } span { display: table-cell }"),
        ("<p>{}</p>", "span { float: left }"),
        ("{}", "main { display: grid; grid-template-columns: 2fr repeat(2, minmax(0, 1fr)) }"),
        (
            "<p>{}</p>",
            "main { display: grid; grid-template-columns: 1fr 1fr 1fr } p { display: contents }",
        ),
    ],
)
def test_a_table_of_other_elements(row, css):
    assert (
        read(page(table(row=row, cell="<span>{}</span>", whole="<main>{}</main>"), css))[0] == ROWS
    )


def test_a_table_in_preformatted_text_keeps_its_lines():
    lines = "".join(f"\n{a:14}{b:9}{c}" for a, b, c in [*ROWS, ["Daň", "28,30", "<s>1</s>8,30"]])
    document = readers.read(page(f"\n<pre>Ceny{lines}</pre>").encode())
    assert rows(document)[1:] == [*ROWS, ["Daň", "28,30", "8,30"]]
    assert cell(document, "55,09").spot.line == 4


def test_a_table_that_only_lays_out_the_page():
    assert read(page(f"<table><tr><td>Nabídka<td>{table()}</table>"))[0] == [["Nabídka"], *ROWS]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["VT<br>NT", "90<br>&nbsp;", "80<br>70"], [["VT", "90", "80"], ["NT", "70"]]),
        (["Dodávka<br>VT<br>NT", "80<br>70"], [["Dodávka VT", "80"], ["Dodávka NT", "70"]]),
        (
            ["VT<br>NT", "100<br>(121)<br>200<br>(242)"],
            [["VT", "100\n(121)"], ["NT", "200\n(242)"]],
        ),
        (["Dodávka", "VT 80<br>NT 70"], [["Dodávka VT", "80"], ["Dodávka NT", "70"]]),
        (["Stálý<br>plat", "100,00<br>121,00"], [["Stálý\nplat", "100,00\n121,00"]]),
    ],
)
def test_several_rows_in_one(cells, expected):
    assert read(page(f"<table><tr><td>{'<td>'.join(cells)}</table>"))[0] == expected


@pytest.mark.parametrize(
    "content",
    [
        table("<img src=fee.png>"),
        table() + "<svg><text>48,12</text></svg>",
        table() + "<iframe src=cenik.html></iframe>",
    ],
)
def test_what_may_hold_a_price_and_was_not_read_is_an_error(content):
    assert read(page(content))[1] == UNREAD
