"""Report the text that a page hides, other than blanks, ornaments and copies of what shows."""

from collections import defaultdict
from functools import partial
from itertools import groupby

from ceniky.czech.wording import says
from ceniky.readers.pdf import calls
from ceniky.readers.pdf.frame import intersection
from ceniky.readers.pdf.letters import letters_of
from ceniky.readers.pdf.objects import Run
from ceniky.readers.pdf.rendering import switched
from ceniky.readers.pdf.view import View

_MOST_TRIED = 300  # each is looked for among all the runs of the page
_STRONG = 128  # of 255
_MESSAGE = "text that is painted over, cut off, invisible or a watermark was left out, such as {}"


def report_hidden(view: View) -> None:
    """Add a finding for the longest text that is hidden and not printed again in its place."""
    if not view.sight.hidden and not view.sight.partly_hidden:
        return
    seen, unseen = _texts(view)
    stamped = "".join(text for run, text in unseen.items() if _is_stamp(run))
    if says("readers.stamp", stamped):
        view.omissions.unread(
            "slanted text, such as a stamp's, was not read: {}", view.spot, stamped
        )
    worded = [run for run, text in unseen.items() if any(map(str.isalnum, text))]
    for run in sorted(worded, key=lambda run: -len(unseen[run]))[:_MOST_TRIED]:
        there = "".join(text for other, text in seen.items() if _lies_on(other, run))
        if "".join(unseen[run].split()) not in "".join(there.split()):
            view.omissions.add("hidden-text", "warning", _MESSAGE, view.spot, unseen[run])
            return


def _is_stamp(run: Run) -> bool:
    """Return whether a run is slanted, but in strong ink, unlike a watermark."""
    return run.turn is None and run.alpha > _STRONG and (min(run.colour) < _STRONG or run.size < 30)


def _lies_on(other: Run, run: Run) -> bool:
    left, bottom, right, top = intersection(other.box, run.box)
    return other is not run and left < right and bottom < top


def _texts(view: View) -> tuple[dict[Run, str], dict[Run, str]]:
    """Return the text of each run that shows, and that of each that does not."""
    sight, runs = view.sight, {run.address: run for run in view.painting.runs}
    seen: dict[Run, str] = defaultdict(str)
    unseen: dict[Run, str] = defaultdict(str)
    box, (box_at, *_) = calls.buffer("f", 4)
    with switched((run.address for run in sight.hidden), on=True), letters_of(view) as (at, text):
        for address, indexes in groupby(range(len(text)), partial(calls.char_object, at)):
            run = runs.get(address)
            if run in sight.partly_hidden:
                for index in indexes:
                    calls.char_box(at, index, box_at)
                    shows = sight.shows(run, (box[0], box[3], box[2], box[1]))
                    (seen if shows else unseen)[run] += text[index]
            elif run:
                (unseen if run in sight.hidden else seen)[run] += "".join(text[i] for i in indexes)
    return seen, unseen
