line style: cylinder
render mode: shaded
z buffer: on
contour sides: 8
corrected rotation: on
light: V: -1 1 2
tropism: T: 0 1 0 E: 0
