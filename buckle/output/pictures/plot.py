"""Draws panels with matplotlib, which is the extra `plot`."""

import io
import os
import sys
import textwrap
import warnings
from collections.abc import Sequence
from contextlib import chdir
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from buckle.errors import Notice
from buckle.output.pictures.panel import Label, Panel
from buckle.wording import printable

MISSING = Notice("missing-extra", "pictures need matplotlib: pip install 'buckle-frames[plot]'.")
_BLUE, _RED = "#1f5fa8", "#c0392b"
_STYLES: dict[str, dict[str, Any]] = {
    "frame": {"color": "#222222", "lw": 1.6},
    "ghost": {"color": "#b8b8b8", "lw": 0.9},
    "bar": {"color": "#222222", "lw": 0.7},
    "rigid": {"color": "#222222", "lw": 4, "solid_capstyle": "butt"},
    "curve": {"color": _BLUE, "lw": 1.8},
    "unstable": {"color": _BLUE, "lw": 1.5, "ls": "--"},
    "symbol": {"color": "#606060", "lw": 0.9},
    "load": {"color": _RED, "lw": 0.9},
    "series": {"lw": 1.6},
    "hinge": {"marker": "o", "ms": 5, "mfc": "white", "mec": "#222222", "ls": ""},
    "joint": {"marker": "D", "ms": 4.5, "mfc": "white", "mec": "#222222", "ls": ""},
    "point": {"marker": "o", "ms": 6, "color": _RED, "ls": ""},
}
# Users' text is never mathematics, and the same picture gives the same bytes.
_SETTINGS: Any = {"text.parse_math": False, "svg.fonttype": "none", "svg.hashsalt": "buckle", "font.size": 9}
_UNDATED: dict[str, Any] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}


def available() -> bool:
    return find_spec("matplotlib") is not None


def _import_as_shipped() -> None:
    """As it is imported, matplotlib reads the user's settings, and fails or complains if they are faulty.

    It looks in the current folder first, so from the folder of its own defaults it finds those.
    """
    if "matplotlib" in sys.modules or not (spec := find_spec("matplotlib")) or not spec.origin:
        return
    folder = Path(spec.origin).with_name("mpl-data")
    if not folder.is_dir():
        return
    backend = os.environ.pop("MPLBACKEND", None)
    try:
        with chdir(folder):
            import_module("matplotlib")
    finally:
        os.environ.update({"MPLBACKEND": backend} if backend else {})


def _aspect(panel: Panel) -> float:
    """Height over width."""
    if panel.axes:
        return 0.8
    points = np.concatenate([line.points[np.isfinite(line.points)] for line in panel.lines])
    return float(np.clip(np.ptp(points.imag) / (np.ptp(points.real) or 1e-300), 0.3, 2.6))


def render(panels: Sequence[Panel], kind: str) -> bytes:
    """As svg, png or pdf."""
    _import_as_shipped()
    import matplotlib
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    aspect = max(map(_aspect, panels))
    across = min(len(panels), 2 if aspect < 1.3 else 3 if len(panels) in (5, 6) else 4)
    width = 6.5 if len(panels) == 1 and aspect < 1.3 else 5.0 if aspect < 1.3 else 3.0
    rows = [panels[start : start + across] for start in range(0, len(panels), across)]
    heights = [width * max(map(_aspect, row)) + 0.7 for row in rows]
    defaults: Any = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
    with matplotlib.rc_context(defaults | _SETTINGS), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        figure = Figure(figsize=(width * across, sum(heights)), dpi=130, layout="constrained")
        canvas = FigureCanvasAgg(figure)
        grid = figure.add_gridspec(len(rows), across, height_ratios=heights)
        drawn = [
            (_draw(figure.add_subplot(grid[divmod(i, across)]), panel, width), panel) for i, panel in enumerate(panels)
        ]
        canvas.draw()  # type: ignore[no-untyped-call]
        figure.set_layout_engine("none")
        for axes, panel in drawn:
            _place_labels(axes, panel.labels)
        figure.savefig(stream := io.BytesIO(), format=kind, metadata=_UNDATED[kind])
    return stream.getvalue()


def _draw(axes: Any, panel: Panel, width: float) -> Any:
    from matplotlib.collections import PolyCollection

    axes.set_title(textwrap.fill(printable(panel.title), int(11 * width), max_lines=3), fontsize=10)
    for line in panel.lines:
        x, y = line.points.real, line.points.imag
        if line.style == "area":
            parts = np.split(np.column_stack([x, y]), np.flatnonzero(np.isnan(x)) + 1)
            axes.plot(x, y, color=_BLUE, lw=0.6)
            axes.add_collection(PolyCollection([part[:-1] for part in parts[:-1]], facecolor=_BLUE + "40", lw=0))
        elif len(x):
            style: dict[str, Any] = _STYLES[line.style] | (
                {"marker": "."} if line.style == "series" and len(x) < 40 else {}
            )
            # A frame of many members needs finer lines.
            style |= {"lw": style["lw"] / 2} if "lw" in style and np.isnan(x).sum() > 150 else {}
            axes.plot(x, y, label=line.legend and printable(line.legend), **style)
    if panel.axes is None:
        axes.set_aspect("equal", adjustable="datalim")
        axes.margins(0.1 if panel.labels else 0.04)
        axes.set_axis_off()
        return axes
    axes.set(xlabel=printable(panel.axes[0]), ylabel=printable(panel.axes[1]))
    axes.margins(0.08)
    axes.set_box_aspect(0.7)
    axes.grid(color="#e4e4e4")
    if panel.limits:
        axes.set_ylim(panel.limits)
    if 0 < sum(bool(line.legend) for line in panel.lines) <= 12:
        axes.legend(
            fontsize=8, loc="upper center", bbox_to_anchor=(0.5, -0.17), ncols=4 if width > 4 else 2, frameon=False
        )
    return axes


def _place_labels(axes: Any, labels: Sequence[Label]) -> None:
    """Each label goes to the first side of its point where it meets no line, no other label and no edge."""
    ink = [np.zeros((0, 2))]
    for line in axes.lines if labels else ():
        points = axes.transData.transform(line.get_xydata())
        between = (
            points[:-1, None]
            + np.diff(points, axis=0)[:, None] * np.linspace(0, 1, 60 if len(points) < 2000 else 4)[:, None]
        )
        ink.append(points if line.get_linestyle() == "None" else between.reshape(-1, 2))
    x, y = np.concatenate(ink).T
    taken: list[Any] = []
    for label in labels:
        text = printable(label.text)
        note = axes.annotate(
            text[:24] + "…" * (len(text) > 24),
            (label.point.real, label.point.imag),
            (0, 0),
            textcoords="offset points",
            fontsize=8,
            color=_STYLES[label.style]["color"],
        )
        for reach, (dx, dy) in (
            (r, side)
            for r in (4, 9, 16, 26)
            for side in ((0, 1), (1, 0), (0, -1), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1))
        ):
            note.set(
                position=(reach * dx, reach * dy),
                ha=("center", "left", "right")[dx],
                va=("center", "bottom", "top")[dy],
            )
            box = note.get_window_extent().padded(2)
            inside = axes.bbox.contains(box.x0, box.y0) and axes.bbox.contains(box.x1, box.y1)
            if (
                inside
                and not box.count_overlaps(taken)
                and not ((x > box.x0) & (x < box.x1) & (y > box.y0) & (y < box.y1)).any()
            ):
                taken.append(box)
                break
        else:
            note.remove()
