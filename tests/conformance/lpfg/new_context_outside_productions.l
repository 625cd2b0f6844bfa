// << in a decomposition sees the finished modules; >> there, and both in interpretation, never match
#include <lpfgall.h>
module A(int); module B(int); module C(int); module P;
derivation length: 1;
A(n): { printf("A%d\n", n); }
B(n): { printf("B%d\n", n); }
C(n): { printf("C%d\n", n); }
axiom: C(1) P B(9) GetPos(0, 0, 0);
GetPos(x, y, z): { printf("%g\n", y); }
decomposition:
maximum depth: 3;
P(): { produce A(1) A(2); }
A(x) >> B(r): { produce C(-1); }
C(l) << A(x): { produce B(50 + l) A(7); }
B(l) << A(x): { produce C(l + 100); }
interpretation:
C(l) << B(x): { produce F(1000); }
B(x): { produce F(x); }
