import numpy as np
import pytest

from buckle.sections.shapes import SHAPES


def by_strips(width, depth):
    """A, I, Wel and Wpl by summing thin strips, from the width at each distance from the axis."""
    y = (np.arange(400_000) + 0.5) * depth / 800_000
    area = 2 * width(y) * depth / 800_000
    return [area.sum(), area @ y**2, area @ y**2 / (depth / 2), area @ y]


def chord(radius, y):
    return np.sqrt(np.maximum(radius**2 - np.maximum(y, 0) ** 2, 0))


def rounded(b, h, r, y):
    return (b - 2 * r + 2 * chord(r, y - (h / 2 - r))) * (y < h / 2)


@pytest.mark.parametrize(
    ("geometry", "width", "depth"),
    [
        (SHAPES["rectangle"](2, 5), lambda y: 2 + 0 * y, 5),
        (SHAPES["circle"](3), lambda y: 2 * chord(1.5, y), 3),
        (SHAPES["tube"](10, 1), lambda y: 2 * chord(5, y) - 2 * chord(4, y), 10),
        (SHAPES["box"](10, 20, 1, 2.5), lambda y: rounded(10, 20, 2.5, y) - rounded(8, 18, 1.5, y), 20),
        (SHAPES["I"](150, 300, 7, 12, 15), lambda y: 150 * (y < 150) - rounded(143, 276, 15, y), 300),
        (
            SHAPES["I"](150, 300, 7, 12, 15, "minor"),
            lambda y: np.where(y < 3.5, 300, 24 + 2 * (15 - chord(15, 18.5 - y))),
            150,
        ),
    ],
)
def test_shapes_against_strips(geometry, width, depth):
    assert [geometry.A, geometry.I, geometry.Wel, geometry.Wpl] == pytest.approx(by_strips(width, depth), rel=1e-4)


def test_shear_areas_have_the_textbook_factors():
    assert SHAPES["rectangle"](2, 3).As == pytest.approx(5)
    thin = SHAPES["tube"](100, 0.01)
    assert thin.As / thin.A == pytest.approx(0.5, rel=1e-6)
