# A welded runway girder with a wide top flange. Two wheels stand on a rail above it.
# Try: buckle sweep examples/crane-girder.yaml --vary wheel=0.5:6:12
title: Crane girder
units: {force: kN, length: m}
parameters:
  wheel: 3.4 m  # the first one, from the left
  base: 3.2 m  # between the wheels
  rail: 365 mm  # its head, over the girder's centroid
nodes: {A: [0, 0], B: [10, 0]}
members:
  girder:
    from: A
    to: B
    material: S355
    weight: 78.5 kN/m^3
    shape: {type: I, h: 700 mm, b: 340 mm, tf: 22 mm, b_bottom: 240 mm, tf_bottom: 18 mm, tw: 10 mm}
# Both ends are forks: held sideways and against twist, and free to warp.
supports: {A: [ux, uy, uz, twist], B: [uy, uz, twist]}
loads:
  - {self_weight: true, constant: true}
  - {member: girder, at: wheel, fy: -150, level: rail}
  - {member: girder, at: wheel + base, fy: -150, level: rail}
