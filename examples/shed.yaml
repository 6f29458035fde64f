# One portal of a shed. Purlins and side rails hold its outer flanges, and fly braces its twist.
# Under snow the inner flange is compressed at the eaves, and under uplift along the span.
# Try: buckle solve examples/shed.yaml
title: Shed
units: {force: kN, length: m}
parameters:
  span: 18 m
  eaves: 5.5 m
  ridge: 7 m
  purlins: 1.8 m
  crook: 0 mm
sections:
  column: {material: S355, shape: IPE 450}
  rafter: {material: S355, shape: IPE 360, bow_lateral: crook}
nodes: {A: [0, 0], B: [0, eaves], C: [span/2, ridge], D: [span, eaves], E: [span, 0]}
members:
  # The top of a vertical member faces -x. The roll turns that of the right column outwards too.
  left: {from: A, to: B, section: column}
  right: {from: E, to: D, section: column, roll: 180}
  left rafter: {from: B, to: C, section: rafter}
  right rafter: {from: D, to: C, section: rafter}
# The eaves beams and the ridge hold the frame out of its plane.
supports: {A: pinned, E: pinned, B: [uz], C: [uz], D: [uz]}
restraints:
  - {member: [left rafter, right rafter], every: purlins, level: top, lateral: rigid}
  - {member: [left, right], at: [1.9, 3.8], level: top, lateral: rigid}
  - {member: [left rafter, right rafter], at: [purlins, 4*purlins], twist: rigid}
  - {member: [left, right], at: 3.8, twist: rigid}
loads:
  - {member: left rafter, qy: -2.4, level: top, case: dead}
  - {member: right rafter, qy: -2.4, level: top, case: dead}
  - {member: left rafter, qy: -4.2, per: projection, level: top, case: snow}
  - {member: right rafter, qy: -4.2, per: projection, level: top, case: snow}
  - {member: left rafter, qn: 4.5, level: top, case: wind}
  - {member: right rafter, qn: -3, level: top, case: wind}
  - {member: left, qx: 3, level: top, case: wind}
combinations:
  snow: {dead: 1.35, snow: 1.5}
  uplift: {dead: 1, wind: 1.5}
