"""A web page gives what a browser on a wide screen shows."""

import pytest
from ceniky import readers
from ceniky.readers.document import Grid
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
        ".a { content-visibility: hidden }",
        ".a { display: inline-block; text-indent: -9999px }",
        ".a { display: inline-block; transform: scale(0) }",
        ".a { font: 0/0 a }",
        "h5::before, .a { display: /* for now */ none }",
        "@media (width >= 600px) { .a { display: none } }",
        "@layer base { #c { display: inline } } .a { display: none }",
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
        "td { left: -9999px }",
        "td { position: relative; left: -2px }",
        "td { height: 0 }",
        "td { overflow: hidden; width: 80px }",
        "td { opacity: .6 }",
        "td { opacity: 0; animation: appear 1s forwards }",
        "td { color: white; background-image: url(sky.png) }",
        "td { color: white; background: rgb(0 0 0 / 60%) }",
        "td { color: black; background: rgb(0 0 0 / 5%) }",
        "td { color: oklch(40% .1 250) }",
        "td::after { content: none }",
        "td::after { content: '1'; display: none }",
        "td { vertical-align: top; font-size: 8pt }",
        "@supports not (display: grid) { td { display: none } }",
        "@starting-style { td { opacity: 0 } }",
    ],
)
def test_rules_that_hide_nothing(css):
    assert read(page(table(), css)) == (ROWS, [])


@pytest.mark.parametrize(
    "css",
    [
        ".a { text-decoration: red line-through }",
        ".a::after { content: ''; position: absolute; top: 50%; width: 100%; border-top: solid }",
        ".a::before { content: ''; position: absolute; top: 45%; left: 0; right: 0; height: 2px }",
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
        ("55<i>09</i>", "i { font-size: smaller; position: relative; top: -4px }"),
        ("55<i>09</i>", "i { font-size: .6em; vertical-align: .4em }"),
        ("55,<i>0</i>9", "i { vertical-align: top }"),
        ("55,<i>0</i>9", "i { font-size: .9em; position: relative; top: 1px }"),
        ("55,<i>0</i>9", "i { font-size: .9em; top: -4px }"),
        ("<select><option>55,09<option>48,12</select>", ""),
        ("<input type=radio id=a><label for=a>48,12</label><label for=b>55,09</label>", ""),
        ("<pre>55,09</pre>", ""),
        ("55,09<img src=info.png>", ""),
        ("55,09<svg><desc>info</desc></svg>", ""),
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
        ("<p>{}</p>", "span { display: table-cell }"),
        ("<p>{}</p>", "p { display: table-row }"),
        ("<p>{}</p>", "span { display: inline-block; width: 30% }"),
        ("<p role=row>{}</p>", "p { display: grid }"),
        (
            "{}<script></script><hr hidden> ",
            "main { display: grid; grid-template-columns: 1fr 1fr 1fr }",
        ),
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


def test_unseen_text_is_left_out_of_preformatted_text():
    found, findings = read(page("<pre>Rosa <i>48,12</i></pre>", "i { opacity: 0 }"))
    assert (found[0][0].strip(), findings) == ("Rosa", HIDDEN)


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
        table() + "<iframe src=a.html title='Tabulka cen'></iframe>",
        table() + "<img src=a.png alt='Tabulka cen'>",
    ],
)
def test_what_may_hold_a_price_and_was_not_read_is_an_error(content):
    assert read(page(content))[1] == UNREAD


@pytest.mark.parametrize(
    "content",
    [
        "<img src=a.png alt='Logo Dobrá cena'>",
        "<img src=a.png alt='Rodina u stolu'>",
        "<table><tr><td>Kontakt<td><img src=a.png></table>",
        "<iframe src=cenik.html style='opacity: 0'></iframe>",
    ],
)
def test_what_holds_no_price_has_no_finding(content):
    assert read(page(table() + content))[1] == []


@pytest.mark.parametrize(
    "line",
    [
        "position: absolute; top: 100%; width: 100%",
        "position: absolute; top: 50%; width: 4px",
        "position: absolute; top: 50%; width: 100%; height: 8px",
        "position: relative; top: 50%; width: 100%",
        "position: absolute; top: 50%; width: 100%; content: ' '",
    ],
)
def test_an_ornament_strikes_nothing_out(line):
    assert read(page(table(), f"td::after {{ content: ''; {line} }}")) == (ROWS, [])


def test_white_text_may_stand_on_the_colour_of_a_linked_style_sheet():
    linked = "<link rel=stylesheet href=a.css>"
    assert read(page(linked + table(), "td { color: white }")) == (ROWS, [])


def test_a_hidden_cell_and_a_collapsed_column_are_left_out():
    assert read(page(table("55,09<td hidden>48,12"))) == (ROWS, HIDDEN)
    whole = "<table><col span=2><col style='visibility: collapse'>{}</table>"
    assert read(page(table(whole=whole)))[0] == [row[:2] for row in ROWS]


def spans(*texts):
    return f"<main>{''.join(f'<span>{text}</span>' for text in texts)}</main>"


FLEX, GRID = "main { display: flex }", "main { display: grid; grid-template-columns: 1fr 1fr }"


@pytest.mark.parametrize(
    ("body", "css", "expected"),
    [
        ("Rosa<p>Klid</p>Kos", "", [["Rosa"], ["Klid"], ["Kos"]]),
        (spans("Rosa", "Klid"), "span { display: block }", [["Rosa"], ["Klid"]]),
        ("<p>Rosa\nKlid", "p { white-space: pre-line }", [["Rosa"], ["Klid"]]),
        ("<p>Rosa<i><b>48,12</b></i>", "i { opacity: 0 }", [["Rosa"]]),
        ("<p>Rosa<i> </i>Klid", "i { color: white }", [["Rosa Klid"]]),
        ("<p>Rosa<s> </s>/ Klid", "", [["Rosa / Klid"]]),
        ("<p>Produkt:<p>Rosa", "", [["Produkt: Rosa"]]),
        ("<p>Ceny:" + table(), "", [["Ceny:"], *ROWS]),
        (f"<p>{'Pozor ' * 10}na:<p>Rosa", "", [[f"{'Pozor ' * 10}na:"], ["Rosa"]]),
        (spans("Plat ", "55,09"), "span { display: inline-block }", [["Plat 55,09"]]),
        (spans("Plat ", "55,09"), "span { width: 9em }", [["Plat 55,09"]]),
        ("<p><b class=col-8>Plat</b><b class=col-4>55,09</b>", "", [["Plat", "55,09"]]),
        (spans("Plat", "<p>55,09"), FLEX + "main { flex-flow: column }", [["Plat"], ["55,09"]]),
        ("<p>Rosa<i>48,12\n</i>Klid", "i { color: white; white-space: pre }", [["Rosa"], ["Klid"]]),
        (spans("55,09", "Plat"), FLEX + "main { flex-flow: row-reverse }", [["Plat", "55,09"]]),
        (spans("55,09", "Plat"), FLEX + "span:first-child { order: 2 }", [["Plat", "55,09"]]),
        (
            spans("VT", "NT", "80", "70"),
            "main { display: grid; grid-auto-flow: column; grid-template-rows: 1fr 1fr }",
            [["VT", "80"], ["NT", "70"]],
        ),
        (
            spans("Ceny", "VT", "80"),
            GRID + "span:first-child { grid-column: 1 / -1 }",
            [["Ceny"], ["VT", "80"]],
        ),
        (
            spans("Ceny", "VT", "80"),
            "main { display: grid; grid-template-columns: 1fr 1fr 1fr }"
            "span:first-child { grid-column: 1 / 2 }",
            [["Ceny", "VT", "80"]],
        ),
        (
            "<p role=row><b aria-rowspan=2>Plat</b><b>80</b><p role=row><b>70</b>",
            "",
            [["Plat", "80"], ["Plat", "70"]],
        ),
        ("<table><td>Plat<td><main><p>VT<p>80</main></table>", FLEX, [["Plat", "VT 80"]]),
        (f"<table><td>Plat<td>{spans('55,09', ' Kč')}</table>", FLEX, [["Plat", "55,09 Kč"]]),
        (
            "<table><td>Plat<td><main><p>1<p>2<p>3</main></table>",
            FLEX,
            [["Plat", "1", "2", "3"]],
        ),
    ],
)
def test_lines_and_rows(body, css, expected):
    assert read(page(body, css))[0] == expected


@pytest.mark.parametrize(
    "body",
    [
        table() * 2,
        table(row="<p role=row>{}</p>", cell="<b>{}</b>", whole="<div role=table>{}</div>") * 2,
        "<h2>Ceny</h2>".join([table(row="<p role=row>{}</p>", cell="<b>{}</b>", whole="{}")] * 2),
    ],
)
def test_two_tables_stay_two(body):
    blocks = readers.read(page(body).encode()).blocks
    assert [len(block.rows) for block in blocks if isinstance(block, Grid)] == [2, 2]


def nested(*records):
    return f"<table>{''.join('<tr><td>' + '<td>'.join(record) for record in records)}</table>"


PAIRS = [[name, "80"] for name in "ABCDE"]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ([nested(*PAIRS[:2])], PAIRS[:2]),
        (["Nabídka", nested(*PAIRS)], [["Nabídka"], *PAIRS]),
        (["Nabídka", nested([nested(*PAIRS)])], [["Nabídka"], *PAIRS]),
        (["Plat", nested(["80", "70", "60"])], [["Plat", "80", "70", "60"]]),
        (["Plat", nested(["100,00"], ["121,00"])], [["Plat", "100,00\n121,00"]]),
    ],
)
def test_a_table_in_a_table(cells, expected):
    assert read(page(nested(cells)))[0] == expected


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["Stálý<br>plat", "100,00<br>(115,00)"], None),
        (["Stálý<br>plat", "0<br>(0)"], None),
        (["Stálý<br>plat", "1<br>2<br>3"], None),
        (["A<br>B<br>C", "1<br>2<br>3"], [["A", "1"], ["B", "2"], ["C", "3"]]),
        (["A<br>B<br>C", "1<br>2<br>3", "4<br>5"], None),
        (["Dodávka<br>VT", "VT dohodou"], [["Dodávka", "VT dohodou"], ["VT", "VT dohodou"]]),
        (["VT 80<br>NT 70", "55,09"], None),
        (["Plat<br>Kč/den<br>Daň", "4<br>28"], [["Plat Kč/den", "4"], ["Daň", "28"]]),
        (["(VT)<br>(NT)", "80<br>70"], [["(VT)", "80"], ["(NT)", "70"]]),
        (["VT<br>NT", "80 (97)<br>97 (117)"], [["VT", "80 (97)"], ["NT", "97 (117)"]]),
        (["Rosa s.r.o.<br>Brno", "Ceník"], [["Rosa s.r.o."], ["Brno"], ["Ceník"]]),
        (["Ceník v Kč<br>Rosa"], [["Ceník v Kč"], ["Rosa"]]),
        (["Ceník<br>Rosa", "D01d"], [["Ceník", "D01d"], ["Rosa", "D01d"]]),
        (["Ceník<br>Rosa", "55,09"], None),
        (["Ceník<br>Rosa", "A", "B", "C"], [["Ceník", *"ABC"], ["Rosa", *"ABC"]]),
    ],
)
def test_when_the_lines_of_a_row_are_rows(cells, expected):
    as_one_row = [[text.replace("<br>", "\n") for text in cells]]
    assert read(page(nested(cells)))[0] == (expected or as_one_row)


def test_a_cell_takes_its_place_and_look_from_the_text_that_shows():
    document = readers.read(page(table("<s>48,12</s>\n<br><b>55,09</b>")).encode())
    assert (cell(document, "55,09").spot.line, cell(document, "55,09").bold) == (2, True)
    document = readers.read(page("<p><s>48,12</s> \n<b>Rosa</b>").encode())
    assert (cell(document, "Rosa").spot.line, cell(document, "Rosa").bold) == (2, True)


@pytest.mark.parametrize(
    ("heading", "walled"),
    [("<td colspan=3>Ceny", True), ("<td>Ceny<td colspan=2>", False), ("<td>Ceny", False)],
)
def test_only_a_table_that_states_a_span_is_taken_to_state_them_all(heading, walled):
    document = readers.read(page(table(whole=f"<table><tr>{heading}{{}}</table>")).encode())
    assert cell(document, "55,09").walled == walled


def test_a_finding_quotes_the_start_of_a_long_text_and_gives_twenty_places():
    (finding,) = readers.read(page(f"<p><s>{'stará cena ' * 9}</s>\n" * 30).encode()).findings
    assert finding.message.endswith("stará cena stará…”")
    assert len(finding.places) == 20


def test_a_table_after_bare_words_is_a_page_and_a_word_in_angle_brackets_is_not():
    assert readers.read(f"Ceny {table()}".encode()).reader == "html"
    assert readers.read(b"<ceny>\nPlat;55,09").reader != "html"
