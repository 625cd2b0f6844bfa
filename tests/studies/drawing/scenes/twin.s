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
0 0 0  -0.5 0 0  -1 0 0  -1.5 0 0
0 0.8 0  -0.5 0.8 1  -1 0.8 0.5  -1.5 0.8 0
0 1.6 0  -0.5 1.6 0.5  -1 1.6 1  -1.5 1.6 0
0 2.4 0  -0.5 2.4 0  -1 2.4 0  -1.5 2.4 0
patch1
TOP COLOR: 0 DIFFUSE: 0 BOTTOM COLOR: 0 DIFFUSE: 0
AL: ~ A: ~ AR: ~
L: ~ R: ~
BL: ~ B: ~ BR: ~
1.5 0 0  1 0 0  0.5 0 0  0 0 0
1.5 0.8 0  1 0.8 1  0.5 0.8 0.5  0 0.8 0
1.5 1.6 0  1 1.6 0.5  0.5 1.6 1  0 1.6 0
1.5 2.4 0  1 2.4 0  0.5 2.4 0  0 2.4 0
