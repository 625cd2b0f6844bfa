// A random tridiagonal system, solved in linear time by a forward and a backward step.
// After Federl and Prusinkiewicz (2004), "Solving Differential Equations in Developmental
// Models of Multicellular Structures Expressed Using L-systems", section 4.1.
//
//   below * x[i-1] + diagonal * x[i] + above * x[i+1] = constant
//
// Try: lplusc run corpus/federl2004/tridiagonal.l --set SIZE=4 --string -
#include <lpfgall.h>

const int SIZE = 1000;  // equations

struct Coefficients {
  double below, diagonal, above, constant;
  double coupling, x;  // between the sweeps, the unknown is x - coupling * (the next unknown)
};

module System();
module Equation(Coefficients);

enum Sweep { ELIMINATE = 1, SUBSTITUTE = 2 };

StartEach: {
  if (StepNo() % 2 == 1) { Forward(); UseGroup(ELIMINATE); }
  else { Backward(); UseGroup(SUBSTITUTE); }
}
derivation length: 2;
axiom: System();

group 1:
Equation(previous) << Equation(row): {
  double pivot = row.diagonal - row.below * previous.coupling;
  row.coupling = row.above / pivot;
  row.x = (row.constant - row.below * previous.x) / pivot;
  produce Equation(row);
}
Equation(row): {  // the first
  row.coupling = row.above / row.diagonal;
  row.x = row.constant / row.diagonal;
  produce Equation(row);
}

group 2:
Equation(row) >> Equation(next): {
  row.x -= row.coupling * next.x;
  produce Equation(row);
}
endgroup

decomposition:
System(): {
  for (int i = 0; i < SIZE; i++) {
    Coefficients row = {0, 0, 0, 0, 0, 0};
    if (i > 0) row.below = ran(2) - 1;
    if (i < SIZE - 1) row.above = ran(2) - 1;
    row.diagonal = 2 + ran(1);  // dominant, so no pivot is 0
    row.constant = ran(2) - 1;
    nproduce Equation(row);
  }
  produce;
}
