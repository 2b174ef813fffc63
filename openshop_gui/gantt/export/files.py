"""The chart and other pictures as PNG, SVG or PDF, or on the clipboard. Sizes are in pixels."""

import re
from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF, QPoint, QRect, QSize, QSizeF
from PySide6.QtGui import (
    QFontInfo,
    QGuiApplication,
    QImage,
    QImageWriter,
    QPagedPaintDevice,
    QPageLayout,
    QPageSize,
    QPainter,
)
from PySide6.QtSvg import QSvgGenerator

from openshop_gui.gantt.export.paper import painting, pdf_bytes
from openshop_gui.gantt.export.picture import Picture, chart_picture
from openshop_gui.gantt.layout.chart import Chart
from solver.formats.files.atomic import AnyPath, write_bytes
from solver.model.base.errors import InputError

PIXELS_PER_INCH = 200
_INCHES_PER_METRE = 1 / 0.0254


def export_chart(chart: Chart, path: AnyPath, size: QSize | None = None) -> None:
    export_picture(chart_picture(chart, size), path)


def export_picture(picture: Picture, path: AnyPath) -> None:
    """The suffix chooses the format. The file is written completely or not at all."""
    encode = _ENCODERS.get(Path(path).suffix.lower())
    if encode is None:
        raise InputError(f"Cannot write {path}: a chart's file name must end in .png, .svg or .pdf.")
    write_bytes(path, encode(picture))


def copy_chart(chart: Chart, size: QSize | None = None) -> None:
    QGuiApplication.clipboard().setImage(chart_image(chart, size))


def chart_image(chart: Chart, size: QSize | None = None) -> QImage:
    return _image(chart_picture(chart, size))


def _image(picture: Picture) -> QImage:
    size = picture.size
    image = QImage(size, QImage.Format.Format_RGB32)
    if image.isNull():
        raise InputError(f"There is not enough memory for {size.width()} by {size.height()} pixels.")
    # On an opaque image, Qt smooths text for this screen's sub-pixels, which leaves colour fringes.
    image.reinterpretAsFormat(QImage.Format.Format_ARGB32_Premultiplied)
    image.fill("white")
    with QPainter(image) as painter:
        picture.paint(painter, False)
    image.reinterpretAsFormat(QImage.Format.Format_RGB32)
    image.setDotsPerMeterX(round(PIXELS_PER_INCH * _INCHES_PER_METRE))
    image.setDotsPerMeterY(image.dotsPerMeterX())
    return image


def _png(picture: Picture) -> bytes:
    buffer = QBuffer()
    writer = QImageWriter(buffer, b"png")
    if not writer.write(_image(picture)):
        raise InputError(f"Cannot make the picture: {writer.errorString()}.")
    return bytes(buffer.data().data())


def _svg(picture: Picture) -> bytes:
    buffer = QBuffer()
    generator = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
    generator.setOutputDevice(buffer)
    generator.setResolution(PIXELS_PER_INCH)
    generator.setSize(picture.size)
    generator.setViewBox(QRect(QPoint(), picture.size))
    generator.setTitle(picture.title)
    generator.setDescription(picture.description)
    with QPainter(generator) as painter:
        picture.paint(painter, True)
    # Qt names its own alias for the font, which other programs replace by one with serifs.
    family = f" font-family=\"'{QFontInfo(QGuiApplication.font()).family()}', sans-serif\"".encode()
    return re.sub(rb'\sfont-family="[^"<>]*"', lambda _: family, bytes(buffer.data().data()))


def _pdf(picture: Picture) -> bytes:
    inches = QSizeF(picture.size) / PIXELS_PER_INCH
    page = QPageSize(inches, QPageSize.Unit.Inch, "", QPageSize.SizeMatchPolicy.ExactMatch)
    layout = QPageLayout(page, QPageLayout.Orientation.Portrait, QMarginsF())

    def paint(device: QPagedPaintDevice) -> None:
        with painting(device, device.width() / picture.size.width()) as painter:
            picture.paint(painter, True)

    return pdf_bytes(layout, picture.title, paint)


_ENCODERS = {".png": _png, ".svg": _svg, ".pdf": _pdf}
CHART_SUFFIXES = tuple(_ENCODERS)
