"""How buckle's answer for a space frame relates to its answers for the same frame written otherwise."""

import numpy as np

import buckle
from tests.oracle.space.comparison import MODES
from tests.oracle.space.transforms import relabelled, rescaled, reversed_members, split, turnable, turned


def _answer(frame, options):
    """The factors and the error that buckle allows in them, or the code of its refusal."""
    try:
        result = buckle.solve(buckle.from_dict(frame), modes=MODES, **options)
    except buckle.BuckleError as error:
        return error.errors[0].code
    return np.array([mode.factor for mode in result.modes]), 10.0 ** (1 - result.digits)


def compare(frame, options, seed):
    """A word for the outcome, and the largest relative difference in a factor."""
    first, whole, free = _answer(frame, options), {"reverse": options["reverse"]}, turnable(frame)
    changes = (relabelled, rescaled, reversed_members, split)
    pairs = {change.__name__: (first, _answer(change(frame, seed), options)) for change in changes}
    pairs["turned"] = _answer(free, whole), _answer(turned(free, seed), whole)
    largest = 0.0
    for name, (one, other) in pairs.items():
        if isinstance(one, str) or isinstance(other, str):
            if not (type(one) is type(other) and one == other):
                return f"DIFFER in a refusal when {name}", 0
        elif len(one[0]) != len(other[0]):
            return f"DIFFER in the number of modes when {name}", 0
        else:
            difference = np.abs(one[0] / other[0] - 1).max(initial=0)
            if difference > max(one[1], other[1]):
                return f"DIFFER when {name}", difference
            largest = max(largest, difference)
    return "refused alike" if isinstance(first, str) else "alike to the digits that buckle states", largest
