from pdf.conftest import no_tesseract, tesseract

__all__ = ["no_tesseract", "tesseract"]
