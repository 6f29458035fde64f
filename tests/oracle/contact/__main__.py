"""Compare many frames: python -m tests.oracle.contact 300 [--first 0] [--kinds ties,mast] [--checks solve,path]"""

import argparse
import sys

from tests.oracle.contact import comparison
from tests.oracle.contact.frames import KINDS, random_frame
from tests.oracle.contact.solution import NoEquilibriumError, Reference

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("count", type=int)
parser.add_argument("--first", type=int, default=0)
parser.add_argument("--kinds", default=",".join(KINDS))
parser.add_argument("--checks", default=",".join(check.__name__ for check in comparison.TOLERANCES))
options = parser.parse_args()
kinds, failures = options.kinds.split(","), 0
errors = {getattr(comparison, name): [] for name in options.checks.split(",")}
for seed in range(options.first, options.first + options.count):
    kind = kinds[seed % len(kinds)]
    frame = random_frame(seed, kind)
    if kind != "cable" and Reference(frame).taut is not None:
        # Its hinges and slides happen to make a mechanism.
        continue
    for check, agreed in errors.items():
        if check in (comparison.collapse, comparison.plastic) and kind != "plastic":
            continue
        try:
            error = check(frame)
        except (comparison.DisagreementError, NoEquilibriumError) as disagreement:
            error = disagreement
        if isinstance(error, Exception) or (error or 0) > comparison.TOLERANCES[check]:
            failures += 1
            print(kind, seed, check.__name__, error, flush=True)
        elif error is not None:
            agreed.append(error)
for check, agreed in errors.items():
    print(f"{check.__name__}: {len(agreed)} agree, with errors up to {max(agreed, default=0):.1e}")
sys.exit(bool(failures))
