# Two storeys of rolled sections, named from the catalogue.
# Try: buckle check examples/office-frame.yaml --code ec3
title: Office frame
units: {force: kN, length: m}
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
supports: {A0: pinned, B0: pinned}
loads:
  - {member: floor, qy: -22, case: dead}
  - {member: roof, qy: -18, case: dead}
  - {member: floor, qy: -15, case: live}
  - {node: A1, fx: 16, case: wind}
  - {node: A2, fx: 8, case: wind}
combinations:
  gravity: {dead: 1.35, live: 1.5}
  storm: {dead: 1.35, live: 1.05, wind: 1.5}
