# Vogel's portal (1985), on which programs for spreading yield are calibrated. It peaks at a factor of 1.02.
#   buckle collapse examples/vogel-portal.yaml --method fibres
title: Vogel's portal
units: {force: kN, length: m}
materials:
  steel: {E: 205 GPa, fy: 235 MPa}
nodes: {A: [0, 0], B: [0, 5], C: [4, 5], D: [4, 0]}
members:
  left: {from: A, to: B, section: HE 300 B, material: steel}
  beam: {from: B, to: C, section: HE 340 A, material: steel}
  right: {from: D, to: C, section: HE 300 B, material: steel}
supports: {A: fixed, D: fixed}
loads:
  - {node: B, fx: 35, fy: -2800}
  - {node: C, fy: -2800}
imperfections: {sway: 1/400}
