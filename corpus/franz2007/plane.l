// Spots from linear reactions and nonlinear cross diffusion, in a walled square.
// After Franz (2007), "Turing Patterns in Linear Chemical Reaction Systems with Nonlinear
// Cross Diffusion", Figures 4.5 and 4.6.
//
// open_system.h has the equations, their variants and the noise. A module holds one row.
//
// Figure 4.6: --set LENGTH=10 --set SIZE=200 --set DURATION=1000
// Figure 4.5: --set Q_U=0.45 --set K_U=1.12 --set BASE_UV=-0.45 --set NOISE=1.5e-4
#include <lpfgall.h>

const int DIMENSIONS = 2;
const int SIZE = 80;  // mesh points along a side
const double LENGTH = 5;
const double DZ = LENGTH / SIZE;
const double DT = 2 * DZ * DZ;  // two fifths of the limit of stability, DZ^2 / (4 D_UU)
const double DURATION = 60;

#include "open_system.h"
#include "square.h"

struct Points { Point at[SIZE]; };

module Square();
module Row(Points);

Points stepped(const Points &north, const Points &row, const Points &south) {
  Points next;
  for (int i = 0; i < SIZE; i++) {
    Inflow inflow = {0, 0};
    exchange(inflow, row.at[i], north.at[i]);
    exchange(inflow, row.at[i], south.at[i]);
    if (i > 0) exchange(inflow, row.at[i], row.at[i - 1]);
    if (i < SIZE - 1) exchange(inflow, row.at[i], row.at[i + 1]);
    next.at[i] = advanced(row.at[i], inflow);
  }
  return next;
}

derivation length: int(DURATION / DT + 0.5);
axiom: Square();

Row(north) < Row(row) > Row(south): { produce Row(stepped(north, row, south)); }
Row(row) > Row(south): { produce Row(stepped(row, row, south)); }
Row(north) < Row(row): { produce Row(stepped(north, row, row)); }

decomposition:
Square(): {
  Points row;
  for (int j = 0; j < SIZE; j++) {
    for (int i = 0; i < SIZE; i++) row.at[i] = first_point((i + 0.5) * DZ, (j + 0.5) * DZ, LENGTH);
    nproduce Row(row);
  }
  produce;
}
