# A tubular mast on a pin, held by three prestressed guys that cannot push. The leeward guys go slack in a storm.
title: Guyed mast
units: {force: kN, length: m}
parameters: {prestress: 8, wind: 0.25}
nodes:
  foot: [0, 0, 0]
  top: [0, 18, 0]
  west: [-9, 0, 0]
  north-east: [4.5, 0, -7.794]
  south-east: [4.5, 0, 7.794]
sections:
  guy: {E: 160 GPa, A: 60 mm^2, tension_only: true}
members:
  mast: {from: foot, to: top, material: S355, shape: {type: tube, d: 168.3 mm, t: 8 mm}, bow: 18/300}
  west guy: {from: west, to: top, section: guy}
  north-east guy: {from: north-east, to: top, section: guy}
  south-east guy: {from: south-east, to: top, section: guy}
supports: {foot: [ux, uy, uz, twist], west: pinned, north-east: pinned, south-east: pinned}
loads:
  - {member: west guy, prestress: prestress, constant: true}
  - {member: north-east guy, prestress: prestress, constant: true}
  - {member: south-east guy, prestress: prestress, constant: true}
  - {node: top, fy: -12, constant: true}
  - {member: mast, qx: wind}
  - {node: top, fx: 4*wind}
