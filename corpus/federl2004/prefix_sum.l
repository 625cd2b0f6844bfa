// Running totals in one derivation step: 1 2 3 4 5 becomes 1 3 6 10 15.
// After Federl and Prusinkiewicz (2004), "Solving Differential Equations in Developmental
// Models of Multicellular Structures Expressed Using L-systems", section 2.
//
// Try: lplusc run corpus/federl2004/prefix_sum.l --set COUNT=100 --string -
#include <lpfgall.h>

const int COUNT = 5;

module Counting();
module Number(int);

derivation length: 1;
axiom: Counting();

// << reads the string being built, in which the left neighbour is already a total.
Number(total) << Number(value): { produce Number(total + value); }

decomposition:
Counting(): {
  for (int i = 1; i <= COUNT; i++) { nproduce Number(i); }
  produce;
}
