corrected rotation: on
texture: tiles.png
texture: tiles.rgb
surface: leaf.s
surface: twin.s 0.8 4 6
surface: leaf.s 1.1 10 10 0
bsurface: net.bs
mesh: roof.obj S: 1
mesh: roof.obj S: 1.5 C: 0.5 0 0 T: 0
