import mpmath
import numpy as np
import pytest

from buckle.members.plane.stability import flexibility, waves

VALUES = [1e-14, 1e-6, 0.3, 0.999, 1.001, 3.9, 25.0, -1e-14, -0.5, -0.999, -1.001, -40.0, -1e6, -1e16]


@pytest.mark.parametrize("z", VALUES)
def test_flexibility_against_sixty_digits(z):
    with mpmath.workdps(60):
        alpha = mpmath.sqrt(mpmath.mpc(z))
        g = (1 - alpha / mpmath.tan(alpha)) / z
        expected = [float(g.real), float(((g - mpmath.mpf(1) / 3) / z).real)]
    assert np.concatenate(flexibility(np.array([z]))) == pytest.approx(expected, rel=1e-13, abs=0)


@pytest.mark.parametrize("z", VALUES[:-1])
@pytest.mark.parametrize("xi", [-0.999, 0.2])
def test_waves_against_sixty_digits(z, xi):
    with mpmath.workdps(60):
        a = mpmath.sqrt(mpmath.mpc(z))
        even = (mpmath.cos(a * xi) - mpmath.cos(a)) / (a * mpmath.sin(a))
        odd = (mpmath.sin(a * xi) / mpmath.sin(a) - xi) / z
    found = np.concatenate(waves(np.array([z]), np.array([xi])))
    assert found == pytest.approx([float(even.real), float(odd.real)], rel=1e-11, abs=0)
