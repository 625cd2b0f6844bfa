// Spheres from linear reactions and nonlinear cross diffusion, in a walled cube.
// After Franz (2007), "Turing Patterns in Linear Chemical Reaction Systems with Nonlinear
// Cross Diffusion", Figure 4.7.
//
// open_system.h has the equations, their variants and the noise. A module holds one layer.
//
// Figure 4.7: --set Q_U=-0.45 --set SIZE=100 --set LENGTH=10
#include <lpfgall.h>

const int DIMENSIONS = 3;
const int SIZE = 24;  // mesh points along an edge
const double LENGTH = 2.4;
const double DZ = LENGTH / SIZE;
const double DT = 2 * DZ * DZ;  // three fifths of the limit of stability, DZ^2 / (6 D_UU)
const double DURATION = 30;

#include "open_system.h"

struct Points { Point at[SIZE][SIZE]; };

module Cube();
module Layer(Points);

Points stepped(const Points &below, const Points &layer, const Points &above) {
  Points next;
  for (int j = 0; j < SIZE; j++)
    for (int i = 0; i < SIZE; i++) {
      Point p = layer.at[j][i];
      Inflow inflow = {0, 0};
      exchange(inflow, p, below.at[j][i]);
      exchange(inflow, p, above.at[j][i]);
      if (j > 0) exchange(inflow, p, layer.at[j - 1][i]);
      if (j < SIZE - 1) exchange(inflow, p, layer.at[j + 1][i]);
      if (i > 0) exchange(inflow, p, layer.at[j][i - 1]);
      if (i < SIZE - 1) exchange(inflow, p, layer.at[j][i + 1]);
      next.at[j][i] = advanced(p, inflow);
    }
  return next;
}

derivation length: int(DURATION / DT + 0.5);
axiom: Cube();

Layer(below) < Layer(layer) > Layer(above): { produce Layer(stepped(below, layer, above)); }
Layer(layer) > Layer(above): { produce Layer(stepped(layer, layer, above)); }
Layer(below) < Layer(layer): { produce Layer(stepped(below, layer, layer)); }

decomposition:
Cube(): {  // every point is bumped at random, so that spheres form everywhere at once
  Points layer;
  for (int k = 0; k < SIZE; k++) {
    for (int j = 0; j < SIZE; j++)
      for (int i = 0; i < SIZE; i++)
        layer.at[j][i] = point(STEADY_U + BUMP * (ran(2) - 1), STEADY_V);
    nproduce Layer(layer);
  }
  produce;
}
