corrected rotation: on
line style: cylinder
render mode: shadows
contour sides: 10
view: 0 dir: 0 -0.3 -1 pan: 0 -0.55 0 scale: 1.07
light: V: -0.2 0.85 0.62 A: 0.8 0.8 0.8
light: V: 0.8 0 0.5 A: 0 0 0 D: 0.2 0.2 0.24 S: 0 0 0
shadow map: color: 0.5 0.52 0.58
tropism: T: 0 1 0
tropism: T: -0.15 0.55 0.8
texture: leaf.png
texture: petal.png
surface: leaf.s 1 12 8 0
surface: petal.s 1 8 4 1
