// The spots of plane.l on a hexagonal mesh, in which each point has six neighbours at one distance.
// After Franz (2007), "Turing Patterns in Linear Chemical Reaction Systems with Nonlinear
// Cross Diffusion", section 7.1.1.
//
//   o   o   o   o |      Every other row is shifted by half a spacing. The walls lie where the
//     o   o   o   o      mesh is its own mirror image: along the first and last rows, through the
//   o   o   o   o |      first points of plain rows, and through the last points of shifted ones.
#include <lpfgall.h>

const int DIMENSIONS = 2;
const int SIZE = 80;  // mesh points in a row
const double LENGTH = 5;
const double SPACING = LENGTH / (SIZE - 0.5), ROW_GAP = SPACING * sqrt(3.0) / 2;
const int ROWS = int(LENGTH / ROW_GAP + 1.5);
const double DZ = sqrt(SPACING * ROW_GAP);  // the side of a square with a hexagon's area
const double DT = 2 * SPACING * SPACING;    // 0.3 of the limit of stability, SPACING^2 / (3 D_UU)
const double DURATION = 60;

#include "open_system.h"
#include "square.h"

// The side of a hexagon, over the distance to the neighbour across it.
const double WEIGHT = 1 / sqrt(3.0);

struct Points { Point at[SIZE]; };

module Square();
module Row(Points, bool);  // and whether it is shifted

Points stepped(const Points &north, const Points &row, const Points &south, bool shifted) {
  Points next;
  for (int i = 0; i < SIZE; i++) {
    int west = i > 0 ? i - 1 : shifted ? i : i + 1;
    int east = i < SIZE - 1 ? i + 1 : shifted ? i - 1 : i;
    // In the rows above and below, the neighbours are point i and this one.
    int other = shifted ? (i < SIZE - 1 ? i + 1 : i) : (i > 0 ? i - 1 : i);
    Inflow sum = {0, 0};
    exchange(sum, row.at[i], row.at[west]);
    exchange(sum, row.at[i], row.at[east]);
    exchange(sum, row.at[i], north.at[i]);
    exchange(sum, row.at[i], north.at[other]);
    exchange(sum, row.at[i], south.at[i]);
    exchange(sum, row.at[i], south.at[other]);
    Inflow inflow = {WEIGHT * sum.u, WEIGHT * sum.v};
    next.at[i] = advanced(row.at[i], inflow);
  }
  return next;
}

derivation length: int(DURATION / DT + 0.5);
axiom: Square();

Row(north, n) < Row(row, shifted) > Row(south, s): {
  produce Row(stepped(north, row, south, shifted), shifted);
}
Row(row, shifted) > Row(south, s): { produce Row(stepped(south, row, south, shifted), shifted); }
Row(north, n) < Row(row, shifted): { produce Row(stepped(north, row, north, shifted), shifted); }

decomposition:
Square(): {
  Points row;
  for (int j = 0; j < ROWS; j++) {
    for (int i = 0; i < SIZE; i++)
      row.at[i] = first_point((i + 0.5 * (j % 2)) * SPACING, j * ROW_GAP, (ROWS - 1) * ROW_GAP);
    nproduce Row(row, j % 2 == 1);
  }
  produce;
}
