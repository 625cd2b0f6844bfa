// Only the first module of a decomposition's predecessor is replaced, round a ring too
#include <lpfgall.h>
module A(int); module B(int); module C(int); module P;
derivation length: 1;
A(n): { printf("A%d\n", n); }
B(n): { printf("B%d\n", n); }
C(n): { printf("C%d\n", n); }
ring L-system: 1;
axiom: B(2) A(1) B(2) A(3) P A(4);
decomposition:
maximum depth: 3;
P(): { produce B(6) A(5) B(8) C(1) A(7); }
A(x) B(y) > A(z): { produce C(100 * x + 10 * y + z); }
A(x) B(y): { produce C(10 * x + y); }
