"""The kinks of a path: where a tie goes slack or tightens, and where a support or a foundation lifts or bears."""

import numpy as np

from buckle.analysis.path.stepping import LEAST_REACH, Point, Stepper
from buckle.arrays import BoolArray, FloatArray, largest
from buckle.solver.pivots import ZeroPivotError
from buckle.system.plane.tangent import Tangent

# A margin has crossed zero once it is beyond the first, and is at zero within the second.
_CROSSED, _AT_ZERO = 1e-8, 1e-6
# An event is placed to this length along the path, or to the second where no equilibrium is found nearer.
_NEAR, _SINGULAR = 1e-8, 1e-4
_ROUNDS = 40


def margins(
    stepper: Stepper, state: FloatArray, open_: BoolArray, sizes: FloatArray, least: float = LEAST_REACH
) -> FloatArray:
    """The force of each closed row and the gap of each open one, over the largest force or movement in `sizes`.

    That movement counts as `least` if it is less, since rounding is all that moves a rigid frame.
    """
    chain = stepper.chain
    force, movement = largest(sizes[chain.size : -1]), max(stepper.movement(sizes), least) * chain.layout.diagonal
    return chain.sense * state[chain.size + chain.one_way] / np.where(open_, -chain.trace * movement or 1, force or 1)


def passes(stepper: Stepper, point: Point) -> BoolArray:
    """The rows that are in the wrong state at a point."""
    return margins(stepper, point.state, point.open, point.state) < -_CROSSED


def first_event(stepper: Stepper, before: Point, after: Point) -> tuple[Point, BoolArray] | None:
    """Between two points, the second of which `passes` some rows: where the first of those change, and which."""
    chord, sizes, passed = after.state - before.state, after.state, passes(stepper, after)
    for attempt in range(_ROUNDS):
        low, high = (margins(stepper, point.state, point.open, sizes) for point in (before, after))
        crossed = high < -_CROSSED
        shares = np.where(crossed, np.maximum(low, 0) / np.where(crossed, np.maximum(low, 0) - high, 1), np.inf)
        # A row that starts from zero and rises has to come back first.
        rising = margins(stepper, before.direction, before.open, before.direction, 0.0) > _CROSSED
        shares[crossed & rising & (low < _CROSSED)] = 0.5
        share, span = float(shares.min()), stepper.norm(after.state - before.state)
        if share * span < _NEAR or (low[shares.argmin()] < _CROSSED and not rising[shares.argmin()]):
            return before, (passed | crossed) & (low < _AT_ZERO) & ~rising | (shares == share)
        guess = before.state + (share if attempt % 4 < 3 else 0.5) * (after.state - before.state)
        if (point := stepper.correct(guess, stepper.normal(chord), chord)) is None:
            # Where a string loses its tension, the tangent is singular.
            return (before, crossed) if span < _SINGULAR else None
        if (margins(stepper, point.state, point.open, sizes) < -_CROSSED).any():
            after = point
        else:
            before = point
    return None


def _turned(stepper: Stepper, state: FloatArray, open_: BoolArray, rows: BoolArray) -> Point:
    """In another state, in which these rows have no force, and facing a rising factor."""
    stepper.use(open_)
    state = stepper.chain.unforced(state, rows)
    tangent = Tangent(stepper.equations, state)
    return Point(state, tangent.rate(), tangent.negatives, open_)


def switched(stepper: Stepper, point: Point, rows: BoolArray) -> Point | None:
    """The same point with these rows in their other state, facing the way in which they stay in it."""
    try:
        other = _turned(stepper, point.state, point.open ^ rows, rows)
    except ZeroPivotError:
        return None
    rates = margins(stepper, other.direction, other.open, other.direction, 0.0)[rows]
    sense = np.sign(np.sign(rates[np.abs(rates) > _CROSSED]).sum()) or np.sign(point.direction[-1]) or 1
    return Point(other.state, sense * other.direction, other.negatives, other.open)


def setting_out(stepper: Stepper, state: FloatArray) -> FloatArray:
    """A first state, once the stepper's rows that have no force or gap in it are as a rising factor calls for."""
    open_, seen = stepper.equations.open, set()
    undecided = margins(stepper, state, open_, state) < _AT_ZERO
    for _ in range(_ROUNDS + 10 * int(undecided.sum()) if undecided.any() else 0):
        try:
            point = _turned(stepper, state, open_, undecided)
        except ZeroPivotError:
            break
        state, rates = point.state, margins(stepper, point.direction, open_, point.direction, 0.0)
        wrong = undecided & np.where(open_, rates < -_CROSSED, rates <= _CROSSED * (open_.tobytes() not in seen))
        if not wrong.any():
            break
        if open_.tobytes() in seen:
            wrong[np.argmax(wrong) + 1 :] = False
        seen.add(open_.tobytes())
        open_ = open_ ^ wrong
    return state
