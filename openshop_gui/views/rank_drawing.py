"""How the rank matrix looks, and the whole of it as a picture."""

import numpy as np
from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter

from openshop_gui.views.drawing import drawing_font
from openshop_gui.widgets.labels import short_names
from openshop_gui.widgets.theme import Theme, blend
from solver.model.schedule.ranks import rank_matrix
from solver.model.schedule.schedule import Schedule

NAME_WIDTH = 140
_MOST_FULL_TITLES = 8
_PADDING = 8


def center_titles(names: tuple[str, ...]) -> tuple[str, ...]:
    return short_names(names) if len(names) > _MOST_FULL_TITLES else names


def cell_colours(colours: Theme, share: float, *, critical: bool) -> tuple[QColor, QColor]:
    """The background and the text, for a rank that is `share` of the highest."""
    if critical:
        return QColor(colours.text), QColor(colours.base)
    return blend(colours.base, colours.accent, 0.3 * share), QColor(colours.text)


class RankDrawing:
    heading = "Rank matrix"
    explanation = (
        "Each job and each machine takes its operations by rising rank. The critical path is in bold."
    )

    def __init__(self, schedule: Schedule, path: tuple[int, ...]) -> None:
        self._shop = shop = schedule.instance
        self._ranks, self._path, self._font = rank_matrix(schedule), frozenset(path), drawing_font()
        metrics = QFontMetrics(self._font)
        self._jobs, self._titles = (
            [metrics.elidedText(name, Qt.TextElideMode.ElideMiddle, 2 * NAME_WIDTH) for name in names]
            for names in (shop.job_names, center_titles(shop.center_names))
        )
        least = metrics.horizontalAdvance(str(max(self._ranks.max(), 100)))
        widths = [max(metrics.horizontalAdvance(title), least) for title in self._titles]
        widths.insert(0, max(map(metrics.horizontalAdvance, self._jobs)))
        self._edges = [0, *np.cumsum(np.add(widths, 2 * _PADDING)).tolist()]
        self._height = metrics.height() + 10
        self.size = QSize(self._edges[-1], (shop.job_count + 1) * self._height)

    def rows(self) -> list[list[str]]:
        """As a table, with the names in full. A skipped center's cell is empty."""
        named = zip(self._shop.job_names, self._ranks.tolist(), strict=True)
        cells = ([name, *(str(rank) if rank else "" for rank in ranks)] for name, ranks in named)
        return [["Job", *self._shop.center_names], *cells]

    def _cell(self, job: int, center: int) -> QRect:
        """The names are in row and column -1."""
        left, right = self._edges[center + 1 : center + 3]
        return QRect(left, (job + 1) * self._height, right - left - 1, self._height - 1)

    def paint(self, painter: QPainter, colours: Theme) -> None:
        middle, bold = Qt.AlignmentFlag.AlignCenter, QFont(self._font)
        bold.setBold(True)
        painter.setFont(self._font)
        painter.setPen(QColor(colours.text))
        for job, name in enumerate(self._jobs):
            painter.drawText(self._cell(job, -1), Qt.AlignmentFlag.AlignVCenter, name)
        for center, title in enumerate(self._titles):
            painter.drawText(self._cell(-1, center), middle, title)
        body = self._cell(0, 0).united(self._cell(len(self._jobs) - 1, len(self._titles) - 1))
        painter.fillRect(body.adjusted(-1, -1, 1, 1), QColor(colours.border))
        highest = int(self._ranks.max())
        for (job, center), rank in np.ndenumerate(self._ranks):
            critical = self._shop.op_at(job, center) in self._path
            background, text = cell_colours(colours, rank / highest, critical=critical)
            painter.fillRect(self._cell(job, center), background)
            if rank:
                painter.setFont(bold if critical else self._font)
                painter.setPen(text)
                painter.drawText(self._cell(job, center), middle, str(rank))
