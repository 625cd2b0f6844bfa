// The spots of plane.l on the nine-point mesh, which also links diagonal neighbours.
// After Franz (2007), "Turing Patterns in Linear Chemical Reaction Systems with Nonlinear
// Cross Diffusion", section 7.1.1 and the right column of Figure 4.6.
//
// Sides weigh 4/6 and corners 1/6, which makes the leading error the same in every direction.
//
// Figure 4.6: --set LENGTH=10 --set SIZE=200 --set DURATION=1000
#include <lpfgall.h>

const int DIMENSIONS = 2;
const int SIZE = 80;  // mesh points along a side
const double LENGTH = 5;
const double DZ = LENGTH / SIZE;
const double DT = 2 * DZ * DZ;  // about a quarter of the limit of stability, 3 DZ^2 / (8 D_UU)
const double DURATION = 60;

#include "open_system.h"
#include "square.h"

struct Points { Point at[SIZE]; };

module Square();
module Row(Points);

// A neighbour beyond a wall is the mirror image of the point before it.
Points stepped(const Points &north, const Points &row, const Points &south) {
  Points next;
  for (int i = 0; i < SIZE; i++) {
    int west = i > 0 ? i - 1 : i, east = i < SIZE - 1 ? i + 1 : i;
    Inflow sides = {0, 0}, corners = {0, 0};
    exchange(sides, row.at[i], north.at[i]);
    exchange(sides, row.at[i], south.at[i]);
    exchange(sides, row.at[i], row.at[west]);
    exchange(sides, row.at[i], row.at[east]);
    exchange(corners, row.at[i], north.at[west]);
    exchange(corners, row.at[i], north.at[east]);
    exchange(corners, row.at[i], south.at[west]);
    exchange(corners, row.at[i], south.at[east]);
    Inflow inflow = {(4 * sides.u + corners.u) / 6, (4 * sides.v + corners.v) / 6};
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
