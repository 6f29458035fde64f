"""A dense solution for space frames, from a frame as plain data.

It shares no code with buckle but the constants of shapes, and it differs in method. The unknowns are each member's
strains, as Legendre series, and its displacements are their integrals. The forces on a section are those that do work
on the strains there, so they come from equilibrium alone, in rigid parts too.
"""
