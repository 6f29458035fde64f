"""The system of a plane frame: ux, uy and rz at each node."""
