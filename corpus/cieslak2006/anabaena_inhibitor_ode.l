// The filament of anabaena_inhibitor.l in continuous concentrations, by Euler's method.
// After Cieslak (2006), "Stochastic Simulation of Pattern Formation", Figure 6.11a. The model is
// due to Hammel and Prusinkiewicz.
//
// Try: lplusc run corpus/cieslak2006/anabaena_inhibitor_ode.l --draw anabaena.png
#include <lpfgall.h>
#include "anabaena_inhibitor.h"
#include "filament.h"

const double DT = 0.05;
const double DURATION = 2000;

module Cell(double, double, double, bool);

derivation length: DURATION / DT + 0.5;
axiom: Cell(FIRST_ACTIVATOR / (1 - SHORT), FIRST_INHIBITOR / (1 - SHORT), 1 - SHORT, true)
       Cell(FIRST_ACTIVATOR / SHORT, FIRST_INHIBITOR / SHORT, SHORT, true);

Cell(activator, inhibitor, length, points_right): {
  if (length >= 1 && activator <= HETEROCYST) {
    // The daughter at the end to which the mother points is the shorter one.
    double left = length * (points_right ? 1 - SHORT : SHORT);
    produce Cell(activator, inhibitor, left, false) Cell(activator, inhibitor, length - left, true);
  }
  // A missing neighbour counts as the cell's twin, so nothing leaves by the ends.
  double before = inhibitor, after = inhibitor, unused1, unused2;
  bool unused3;
  InLeftContext(Cell(unused1, before, unused2, unused3));
  InRightContext(Cell(unused1, after, unused2, unused3));

  double da = activator_made(activator, inhibitor) - ACTIVATOR_DECAY * activator;
  double dh = inhibitor_made(activator) - INHIBITOR_DECAY * inhibitor;
  dh += DIFFUSION * (before - 2 * inhibitor + after) / length;
  if (length < 1) length += DT * GROWTH * length;
  produce Cell(activator + DT * da, inhibitor + DT * dh, length, points_right);
}

interpretation:
Cell(activator, inhibitor, length, points_right): {
  draw_bar(length, bar_height(activator));
  draw_bar(length, -bar_height(inhibitor));
  draw_cell(length, activator > HETEROCYST);
  produce;
}
