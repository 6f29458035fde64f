"""How far buckle is from the reference. Each function gives a relative error, or None if neither has an answer."""

import numpy as np

import buckle
from tests.oracle.contact.frames import mirrored, reversed_members
from tests.oracle.contact.solution import NoEquilibriumError, Reference
from tests.oracle.frames import length_of


class DisagreementError(Exception):
    """Only one of the two has an answer."""


def _both(found, expected):
    try:
        result, why = found(), "none"
    except buckle.AnalysisError as error:
        result, why = None, str(error)
    try:
        reference = expected()
    except NoEquilibriumError:
        reference = None
    if result is None and reference is not None:
        raise DisagreementError(f"refused: {why} (reference: {reference if np.isscalar(reference) else 'stands'})")
    if result is not None and reference is None:
        raise DisagreementError(f"the reference has no answer (buckle: {result if np.isscalar(result) else 'stands'})")
    return result, reference


def _gap(found, expected, least=1e-12):
    found, expected = np.array(found, float), np.array(expected, float)
    return np.abs(found - expected).max(initial=0) / np.abs(expected).max(initial=least)


def state_error(result, reference, state):
    nodes, reactions, bars, moments = reference.results(state)
    found = [value or 0 for name in nodes for value in result.nodes[name][: 2 if name in reference.spinning else 3]]
    expected = [value for name in nodes for value in nodes[name][: 2 if name in reference.spinning else 3]]
    forces = [*(result.reactions[name] for name in reactions), *(result.members[name].moments for name in moments)]
    forces.append([result.members[name].axial_force for name in bars])
    wanted = np.concatenate([*reactions.values(), *moments.values(), list(bars.values())])
    return max(_gap(found, expected, 1e-4), _gap(np.concatenate(forces), wanted))


def _factor(frame):
    factor = buckle.solve(buckle.from_dict(frame), modes=1).critical_factor
    return factor if factor is not None and 0.1 < factor < 100 else None


def solve(frame):
    """Above 100 the strains are no longer small, and below 0.1 the frame is all but a mechanism."""
    found, expected = _both(lambda: _factor(frame), Reference(frame).critical_factor)
    return found and abs(found / expected - 1)


def second_order(frame, factor=1.0):
    reference = Reference(frame)
    result, state = _both(
        lambda: buckle.second_order(buckle.from_dict(frame), factor=factor), lambda: reference.second_order(factor)
    )
    if result is None or np.abs(state.u[2::3]).max() > 0.2:
        # Small-rotation theories differ in the terms that they drop.
        return None
    return state_error(result, reference, state)


def path(frame, factor=2.0):
    """To a displacement that the reference has at this factor. The constant loads must stand alone."""
    reference = Reference(frame)
    try:
        constant = reference.descend(0, reference.taut)
        if reference.force[0].any() and not reference.stands(constant, 0):
            return None
        nodes = reference.results(reference.exact(factor))[0]
        start = reference.results(reference.exact(factor / 2, steps=2))[0]
    except NoEquilibriumError:
        return None
    name, j = max(((name, j) for name in nodes for j in (0, 1)), key=lambda c: abs(nodes[c[0]] - start[c[0]])[c[1]])
    until = (name, ("ux", "uy")[j], float(nodes[name][j]))
    end = _both(lambda: buckle.path(buckle.from_dict(frame), until=until).end, lambda: factor)[0]
    return state_error(end, reference, reference.exact(end.factor))


def _at_an_end(frame, hinge):
    """Whether the reference can have this hinge."""
    length = length_of(frame, frame["members"][hinge.member])
    return hinge.unloaded is None and all(min(x, length - x) < 1e-6 for x in (hinge.at, hinge.final_at))


def collapse(frame):
    reference = Reference(frame, 6, yielding=True)
    result, expected = _both(lambda: buckle.collapse(buckle.from_dict(frame)), reference.collapse_factor)
    if result is None or not all(_at_an_end(frame, hinge) for hinge in result.hinges):
        return None
    return abs(result.collapse_factor / expected - 1)


def plastic(frame):
    found, expected = _both(
        lambda: buckle.collapse(buckle.from_dict(frame)).plastic_factor,
        Reference(frame, 1, yielding=True).plastic_factor,
    )
    return found and abs(found / expected - 1)


def invariance(frame):
    """The same frame in a mirror, and with each member drawn the other way."""

    def answers(data):
        model = buckle.from_dict(data)
        try:
            nodes = buckle.second_order(model).nodes
            return buckle.solve(model, modes=1).critical_factor or 0, [np.abs(node[:2]) for node in nodes.values()]
        except buckle.AnalysisError:
            return None

    first, *others = (answers(data) for data in (frame, mirrored(frame), reversed_members(frame)))
    if any((other is None) != (first is None) for other in others):
        raise DisagreementError("refused when drawn one way only")
    return first and max(_gap(a, b) for other in others for a, b in zip(other, first, strict=True))


#: The reference's mesh is good to 1e-3, and `path` promises about as much.
TOLERANCES = {solve: 1e-3, second_order: 1e-3, path: 5e-3, collapse: 3e-3, plastic: 1e-6, invariance: 1e-6}
