# Two storeys of rolled sections, with bare beams: the frame is safe in its plane, and its floor beam is not.
#   buckle solve examples/office-frame.yaml --planes in     7.91, by sway
#   buckle solve examples/office-frame.yaml --set height=0  1.35, as the floor beam buckles sideways
#   buckle solve examples/office-frame.yaml                 0.75, with the loads on the top flanges
# A slab would hold the beams: restraints: [{member: [floor, roof], level: top, lateral: rigid}]
title: Office frame
units: {force: kN, length: m}
parameters:
  height: 200 mm  # of the loads over the beams' centroids
sections:
  column: {material: S355, shape: HE 220 B}
  beam: {material: S275, shape: IPE 400}
nodes: {A0: [0, 0], A1: [0, 4], A2: [0, 7.5], B0: [7.2, 0], B1: [7.2, 4], B2: [7.2, 7.5]}
members:
  left 1: {from: A0, to: A1, section: column}
  left 2: {from: A1, to: A2, section: column}
  right 1: {from: B0, to: B1, section: column}
  right 2: {from: B1, to: B2, section: column}
  floor: {from: A1, to: B1, section: beam}
  roof: {from: A2, to: B2, section: beam}
# Ties to the next frame hold each joint out of the plane.
supports: {A0: pinned, B0: pinned, A1: [uz], A2: [uz], B1: [uz], B2: [uz]}
loads:
  - {member: floor, qy: -22, level: height, case: dead}
  - {member: roof, qy: -18, level: height, case: dead}
  - {member: floor, qy: -15, level: height, case: live}
  - {node: A1, fx: 16, case: wind}
  - {node: A2, fx: 8, case: wind}
combinations:
  gravity: {dead: 1.35, live: 1.5}
  storm: {dead: 1.35, live: 1.05, wind: 1.5}
