"""An image file as a PDF with the same pixels."""

import io
from pathlib import Path

import pymupdf
from PIL import ExifTags, Image, ImageOps

from figseek.batch.heartbeat import beat
from figseek.documents.files import AnyPath

_PLAUSIBLE_DPI = (50, 4800)
_USUAL_DPI = 150
_PNG_MODES = ("1", "L", "LA", "P", "RGB", "RGBA", "I;16", "I;16B")


def _page_size(image: Image.Image) -> tuple[float, float]:
    x, y = map(float, image.info.get("dpi", (0, 0)))
    if not _PLAUSIBLE_DPI[0] <= min(x, y) <= max(x, y) <= _PLAUSIBLE_DPI[1]:
        x = y = _USUAL_DPI
    return image.width * 72 / x, image.height * 72 / y


def _lossless(image: Image.Image) -> bytes:
    buffer = io.BytesIO()
    (image if image.mode in _PNG_MODES else image.convert("RGB")).save(buffer, "PNG", compress_level=1)
    return buffer.getvalue()


def write_image_pdf(source: AnyPath, pages: int, target: AnyPath) -> None:
    with Image.open(source) as image, pymupdf.open() as pdf:
        for index in range(pages):
            image.seek(index)
            as_it_is = image.format == "JPEG" and image.getexif().get(ExifTags.Base.Orientation, 1) == 1
            upright = ImageOps.exif_transpose(image)
            page = pdf.new_page(-1, *_page_size(upright))
            content = Path(source).read_bytes() if as_it_is else _lossless(upright)
            xref = page.insert_image(page.rect, stream=content, keep_proportion=False)
            if pdf.xref_get_key(xref, "Filter")[0] == "null":
                pdf.update_stream(xref, pdf.xref_stream(xref))  # compresses it now, not with all the others
            beat()
        Path(target).write_bytes(pdf.tobytes(deflate=True))
