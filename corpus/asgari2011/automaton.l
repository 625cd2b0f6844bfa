// Schloegl's bistable reaction as a macroscopic cellular automaton.
// After Asgari, Ghaemi and Mahjani (2011), "Cellular Automata Simulation of a Bistable
// Reaction-Diffusion System: Microscopic and Macroscopic Approaches", Figures 6 and 8.
//
// A site holds a whole level from 0 to LEVELS. In a step it takes the mean of its 3 x 3 block,
// reacts, and is rounded at random. A module holds one row of the periodic lattice.
//
// The symmetric case, Figure 8:
//   --set LOW=0.1 --set MIDDLE=0.5 --set HIGH=0.9 --set K=0.4 --set DT=0.2
#include <lpfgall.h>
#include "schloegl.h"

const int SIZE = 200;  // sites along a side
const int LEVELS = 55;  // the level that stands for x = 1
const double K = 0.8;
const double DT = 0.4;

struct Sites { int level[SIZE]; };

module Lattice();
module Row(Sites);

// Up with the chance of the fractional part, so that the mean is kept.
int rounded_level(double x) {
  int level = int(x * LEVELS + ran(1));
  return level < 0 ? 0 : level > LEVELS ? LEVELS : level;
}

ring L-system: 1;
derivation length: 600;
axiom: Lattice();

Row(north) < Row(row) > Row(south): {
  int column[SIZE];
  for (int i = 0; i < SIZE; i++) column[i] = north.level[i] + row.level[i] + south.level[i];
  for (int i = 0; i < SIZE; i++) {
    int west = i > 0 ? i - 1 : SIZE - 1, east = i < SIZE - 1 ? i + 1 : 0;
    double x = (column[west] + column[i] + column[east]) / (9.0 * LEVELS);
    row.level[i] = rounded_level(x - DT * K * (x - LOW) * (x - MIDDLE) * (x - HIGH));
  }
  produce Row(row);
}

decomposition:
Lattice(): {
  Sites row;
  for (int j = 0; j < SIZE; j++) {
    for (int i = 0; i < SIZE; i++) row.level[i] = rounded_level(first_x((i + 0.5) / SIZE));
    nproduce Row(row);
  }
  produce;
}
