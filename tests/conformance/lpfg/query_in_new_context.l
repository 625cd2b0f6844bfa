// A query that only << or InLeftContext names causes no interpretation
#include <lpfgall.h>
module A;
derivation length: 2;
axiom: F(1) GetPos(0, 0, 0) A;
End: { printf("%g\n", ran(1)); }
GetPos(x, y, z) << A(): { printf("%g\n", y); }
A(): { float x, y, z; if (InLeftContext(GetPos(x, y, z))) printf("%g\n", y); }
interpretation:
A(): { produce F(ran(1)); }
