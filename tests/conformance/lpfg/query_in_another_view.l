// Queries are answered by view 0's rules, whichever view names them
#include <lpfgall.h>
module A;
derivation length: 2;
axiom: A GetPos(0, 0, 0);
End: { printf("%g\n", ran(1)); }
interpretation:
A(): { printf("view 0\n"); produce F(ran(1)); }
vgroup 1:
A(): { printf("view 1\n"); produce; }
GetPos(x, y, z): { printf("%g\n", y); }
