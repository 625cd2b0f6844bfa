// The filament of anabaena_threshold.l in continuous concentrations, by Euler's method.
// After Cieslak (2006), "Stochastic Simulation of Pattern Formation", Figure 6.9a. The model is
// due to Baker and Herman, and to de Koster and Lindenmayer.
//
// Try: lplusc run corpus/cieslak2006/anabaena_threshold_ode.l --draw anabaena.png
#include <lpfgall.h>
#include "anabaena_threshold.h"
#include "filament.h"

const double DT = 0.02;
const double DURATION = 400;

module Cell(double, double, bool, bool);

derivation length: DURATION / DT + 0.5;
axiom: Cell(FULL, SHORT, true, true) Cell(FULL, SHORT, true, false) Cell(FULL, SHORT, true, true);

Cell(nitrogen, length, points_right, heterocyst): {
  if (heterocyst)
    produce Cell(nitrogen + DT * FIXATION * (FULL - nitrogen), length + DT * GROWTH * (1 - length),
                 points_right, true);
}
Cell(n1, length1, p1, h1) < Cell(nitrogen, length, p, h) > Cell(n2, length2, p2, h2): {
  if (length >= 1) {
    // The daughter at the end to which the mother points is the shorter one.
    double left = length * (p ? 1 - SHORT : SHORT);
    produce Cell(nitrogen, left, false, false) Cell(nitrogen, length - left, true, false);
  }
  if (nitrogen <= STARVED && length <= YOUNG) produce Cell(nitrogen, length, p, true);
  double change = DIFFUSION * (n1 - 2 * nitrogen + n2) / length - DECAY * nitrogen;
  produce Cell(nitrogen + DT * change, length * (1 + DT * GROWTH), p, false);
}

interpretation:
Cell(nitrogen, length, points_right, heterocyst): {
  draw_bar(length, BAR_SCALE * nitrogen);
  draw_cell(length, heterocyst);
  produce;
}
