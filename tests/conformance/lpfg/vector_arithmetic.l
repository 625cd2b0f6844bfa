// Scalars of every type, indices, and the numbers of modules
#include <lpfgall.h>
module A;
derivation length: 0;
axiom: A;
Start: {
  V3f a(1, 2, 3);
  V3d d = a;
  short two = 2;
  V3f b = two * a + a * 2 + 2u * a + 2L * a + 0.1 * a;
  printf("%a %a %a %g\n", b.x, Normalize(a).y, (a / 3).x, a[2]);
  printf("%a\n", (d % (0.3f * d + V3d(1, 0, 0))).z);
  EA20Array many = {1, 2};
  many[3] = 4;
  printf("%g %g %g %d %d\n", many[1], many[3], many[19], A_id, Cut_id);
}
