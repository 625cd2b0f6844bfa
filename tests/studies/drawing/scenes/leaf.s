-1 1 0 2 0 1
CONTACT POINT X: 0 Y: 0 Z: 0
END POINT X: 0 Y: 2 Z: 0
HEADING X: 0 Y: 1 Z: 0
UP X: 0 Y: 0 Z: 1
SIZE: 1
patch0
TOP COLOR: 0 DIFFUSE: 0 BOTTOM COLOR: 0 DIFFUSE: 0
AL: ~ A: ~ AR: ~
L: ~ R: ~
BL: ~ B: ~ BR: ~
0 0 0  0 0 0  -0 0 0  0 0 0
1.6 0.5 1.56  0.64 0.5 0.984  -0.64 0.5 0.984  -1.6 0.5 1.56
1 1.6 1.1  0.4 1.6 0.74  -0.4 1.6 0.74  -1 1.6 1.1
0 2.4 -0.4  0 2.4 -0.4  -0 2.4 -0.4  0 2.4 -0.4
