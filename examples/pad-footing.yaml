# A post on a footing that soil can push but not pull. The wind lifts the heel, and at last overturns it.
title: Post on a pad footing
units: {force: kN, length: m}
nodes: {heel: [0, 0], base: [1, 0], toe: [2, 0], top: [1, 5]}
sections:
  pad: {E: 30 GPa, shape: {type: rectangle, b: 1.5, h: 0.5}, foundation: 45000, compression_only: true}
members:
  back: {from: heel, to: base, section: pad}
  front: {from: base, to: toe, section: pad}
  post: {from: base, to: top, section: HEB 200, material: S355}
supports: {base: [ux]}
loads:
  - {member: back, qy: -19, constant: true}
  - {member: front, qy: -19, constant: true}
  - {node: top, fy: -60, constant: true}
  - {node: top, fx: 10}
