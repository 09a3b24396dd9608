"""Run Tesseract as a program, on many one-line pictures at a time."""

import io
import os
import shutil
import subprocess
from typing import NamedTuple

from PIL.Image import Image

from ceniky.errors import UnreadableError
from ceniky.readers.limits import MAX_SECONDS

CZECH, ENGLISH = "ces", "eng"
# Each model's best page mode: a raw line, and a line that Tesseract measures for itself.
_MODES = {CZECH: "13", ENGLISH: "7"}
_WORD_LEVEL = "5"


class Reading(NamedTuple):
    """The text that Tesseract read in a line, and how sure it is."""

    text: str
    confidence: float
    """From 0 to 100."""


def languages() -> list[str]:
    """Return the languages that Tesseract has data for: none if it is not installed."""
    return _run(["--list-langs"], b"").split() if shutil.which("tesseract") else []


def recognise(strips: list[Image], alphabet: str = "", language: str = CZECH) -> list[Reading]:
    """Return what each picture of a line says. With an alphabet, no other letter is considered."""
    if not strips:
        return []
    pages = io.BytesIO()
    strips[0].save(pages, "TIFF", save_all=True, append_images=strips[1:], dpi=(300, 300))
    settings = ["tessedit_create_tsv=1", "tessedit_do_invert=0"]
    if alphabet:
        settings.append(f"tessedit_char_whitelist={alphabet}")
    arguments = ["stdin", "stdout", "-l", language, "--psm", _MODES[language]]
    table = _run([*arguments, *(a for s in settings for a in ("-c", s))], pages.getvalue())
    words: list[list[Reading]] = [[] for _ in strips]
    for row in table.splitlines():
        level, page, *_, confidence, text = [*row.split("\t"), *[""] * 12][:12]
        if level == _WORD_LEVEL and text.strip():
            words[int(page) - 1].append(Reading(text.strip(), float(confidence)))
    return [_joined(line) for line in words]


def page_text(picture: Image) -> str | None:
    """Return the scattered text of a whole picture, or None if Tesseract is not installed."""
    language = next((each for each in (CZECH, ENGLISH) if each in languages()), None)
    if language is None:
        return None
    file = io.BytesIO()
    picture.save(file, "TIFF", dpi=(300, 300))
    return _run(["stdin", "stdout", "-l", language, "--psm", "11"], file.getvalue())


def _joined(words: list[Reading]) -> Reading:
    letters = sum(len(word.text) for word in words) or 1
    confidence = sum(word.confidence * len(word.text) for word in words) / letters
    return Reading(" ".join(word.text for word in words), confidence)


def _run(arguments: list[str], data: bytes) -> str:
    """Return what Tesseract prints for some input. Raises `UnreadableError` if it fails."""
    # Tesseract's threads only get in each other's way, most of all in a batch.
    environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
    try:
        done = subprocess.run(
            ["tesseract", *arguments],
            input=data,
            capture_output=True,
            env=environment,
            timeout=MAX_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise UnreadableError(f"OCR took longer than the limit of {MAX_SECONDS} s") from None
    except OSError as error:
        raise UnreadableError(f"Tesseract could not be started: {error.strerror}") from None
    if done.returncode and data:
        cause = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise UnreadableError(f"Tesseract failed: {cause or f'exit status {done.returncode}'}")
    return done.stdout.decode(errors="replace")
