# Two storeys in space, with z up. Moment frames span along x, and crossed rods brace the building along y.
# Each slab is one rigid body in plan. The girders are taken as bare, as they are while the planks are laid.
# Try: buckle solve examples/small-building.yaml --modes 4
title: Small building
units: {force: kN, length: m}
up: z
sections:
  # The top of a vertical member faces -x, so the columns' webs lie in the moment frames.
  column: {material: S355, shape: HE 240 B}
  girder: {material: S355, shape: HE 360 A}
  tie beam: {material: S355, shape: HE 160 A, ends: pinned}
  rod: {material: S355, shape: {type: circle, d: 24 mm}, tension_only: true}
nodes:
  A0: [0, 0, 0]
  B0: [7.5, 0, 0]
  C0: [7.5, 6, 0]
  D0: [0, 6, 0]
  A1: [0, 0, 4]
  B1: [7.5, 0, 4]
  C1: [7.5, 6, 4]
  D1: [0, 6, 4]
  A2: [0, 0, 7.5]
  B2: [7.5, 0, 7.5]
  C2: [7.5, 6, 7.5]
  D2: [0, 6, 7.5]
members:
  A0-A1: {from: A0, to: A1, section: column}
  B0-B1: {from: B0, to: B1, section: column}
  C0-C1: {from: C0, to: C1, section: column}
  D0-D1: {from: D0, to: D1, section: column}
  A1-A2: {from: A1, to: A2, section: column}
  B1-B2: {from: B1, to: B2, section: column}
  C1-C2: {from: C1, to: C2, section: column}
  D1-D2: {from: D1, to: D2, section: column}
  A1-B1: {from: A1, to: B1, section: girder}
  D1-C1: {from: D1, to: C1, section: girder}
  A2-B2: {from: A2, to: B2, section: girder}
  D2-C2: {from: D2, to: C2, section: girder}
  A1-D1: {from: A1, to: D1, section: tie beam}
  B1-C1: {from: B1, to: C1, section: tie beam}
  A2-D2: {from: A2, to: D2, section: tie beam}
  B2-C2: {from: B2, to: C2, section: tie beam}
  A0-D1: {from: A0, to: D1, section: rod}
  D0-A1: {from: D0, to: A1, section: rod}
  B0-C1: {from: B0, to: C1, section: rod}
  C0-B1: {from: C0, to: B1, section: rod}
  A1-D2: {from: A1, to: D2, section: rod}
  D1-A2: {from: D1, to: A2, section: rod}
  B1-C2: {from: B1, to: C2, section: rod}
  C1-B2: {from: C1, to: B2, section: rod}
supports: {A0: pinned, B0: pinned, C0: pinned, D0: pinned}
couplings:
  - {nodes: [A1, B1, C1, D1], share: floor}
  - {nodes: [A2, B2, C2, D2], share: floor}
loads:
  - {member: A1-B1, qz: -36, level: top}
  - {member: D1-C1, qz: -36, level: top}
  - {member: A2-B2, qz: -22, level: top}
  - {member: D2-C2, qz: -22, level: top}
  # Wind along y, which tightens one rod of each pair.
  - {node: A1, fy: 16}
  - {node: B1, fy: 16}
  - {node: A2, fy: 8}
  - {node: B2, fy: 8}
