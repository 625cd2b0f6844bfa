// The margin of an ivy leaf. Each cell turns its PIN carriers towards the neighbour that has more
// auxin, so auxin gathers in peaks; each peak pushes out a lobe, and new peaks form in the gaps.
// After Cieslak and Prusinkiewicz (2019), "Gillespie-Lindenmayer Systems for Stochastic Simulation
// of Morphogenesis", Programs 4a and 4b and Figure 9.
//
// Molecules move in Gillespie steps, between which an ordinary step grows and divides the cells at
// fixed intervals. Cells have a cross-section of 1, so their lengths are their volumes.
//
// Try: lplusc run corpus/cieslak2019/leaf_margin.l --time 29 --seed 2 --draw leaf.png
#include <lpfgall.h>
#include "leaf_shape.h"
#include "leaf_drawing.h"

const float AUXIN_SUPPLY = 4;  // per unit of volume
const float AUXIN_DECAY = 0.25;
const float DIFFUSION = 35;
const float TRANSPORT = 0.2;  // per PIN in the membrane
const float PIN_LEVEL = 100;  // the concentration of all PIN in a cell
const float EXOCYTOSIS = 40;
const float ENDOCYTOSIS = 5;
const float FIRST_AUXIN = 100;  // concentration
const float LONGEST = 22.5;     // a cell divides at this length

#define CHEMISTRY 1
#define GROWTH 2

int growth_steps = 0;

module Primordium;
module Cell(int, int, int, Side);

// One event may leap several intervals. Growth then catches up before the next event.
StartEach: {
  bool due = GillespieTime() >= (growth_steps + 1) * GROWTH_INTERVAL;
  if (due) growth_steps++;
  UseGroup(due ? GROWTH : CHEMISTRY);
}
derivation length: 20000000;
axiom: Primordium;

decomposition:
Primordium(): {
  for (int i = 0; i < FIRST_CELLS; i++) {
    Side side = first_side(i);
    nproduce Cell(side.sink ? 0 : FIRST_AUXIN * side.length, 0, 0, side);
  }
  produce;
}

// The two end cells are sinks. They lack a neighbour, so they neither react nor grow.
production:
ggroup CHEMISTRY:
Cell(a1, l1, r1, side1) < Cell(auxin, pin_left, pin_right, side) > Cell(a2, l2, r2, side2): {
  // A daughter inherits full membranes in half the volume, so at first it has no PIN to spare.
  int spare = int(PIN_LEVEL * side.length) - pin_left - pin_right;
  float offer = spare > 0 ? EXOCYTOSIS * spare / side.length : 0;
  propensity offer * a1 / side1.length produce Cell(auxin, pin_left + 1, pin_right, side);
  propensity offer * a2 / side2.length produce Cell(auxin, pin_left, pin_right + 1, side);
  propensity ENDOCYTOSIS * pin_left produce Cell(auxin, pin_left - 1, pin_right, side);
  propensity ENDOCYTOSIS * pin_right produce Cell(auxin, pin_left, pin_right - 1, side);
  propensity AUXIN_SUPPLY * side.length produce Cell(auxin + 1, pin_left, pin_right, side);
  propensity AUXIN_DECAY * auxin produce Cell(auxin - 1, pin_left, pin_right, side);
}
Cell(a1, l1, r1, side1) Cell(a2, l2, r2, side2): {
  propensity (DIFFUSION + TRANSPORT * r1) * a1 / side1.length
    produce Cell(a1 - 1, l1, r1, side1) Cell(side2.sink ? 0 : a2 + 1, l2, r2, side2);
  propensity (DIFFUSION + TRANSPORT * l2) * a2 / side2.length
    produce Cell(side1.sink ? 0 : a1 + 1, l1, r1, side1) Cell(a2 - 1, l2, r2, side2);
}

group GROWTH:
Cell(a1, l1, r1, side1) < Cell(auxin, pin_left, pin_right, side) > Cell(a2, l2, r2, side2): {
  V2f from = moved_corner(side1, a1, side, auxin), to = moved_corner(side, auxin, side2, a2);
  if ((to - from).Length() < LONGEST) produce Cell(auxin, pin_left, pin_right, between(from, to));
  V2f middle = (from + to) * 0.5;
  produce Cell(auxin / 2, pin_left, pin_right, between(from, middle))
          Cell(auxin - auxin / 2, pin_left, pin_right, between(middle, to));
}
endgroup

// The first cell opens the blade's polygon, each adds a corner, and the last closes it.
interpretation:
Cell(a1, l1, r1, side1) < Cell(auxin, pin_left, pin_right, side) > Cell(a2, l2, r2, side2): {
  draw_corner(side.from, 0);
  nproduce SB;
  draw_cell(side1, side, side2, auxin, pin_left, pin_right);
  produce EB;
}
Cell(auxin, pin_left, pin_right, side) > Cell(a2, l2, r2, side2): {
  nproduce SetColor(BLADE) SP;
  draw_corner(side.from - V2f(0, STALK), 0);
  produce;
}
Cell(auxin, pin_left, pin_right, side): {
  draw_corner(side.from, 0);
  draw_corner(side.to - V2f(0, STALK), 0);
  produce EP;
}
