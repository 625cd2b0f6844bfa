// A growing filament of Anabaena, molecule by molecule. An activator promotes itself and an
// inhibitor; only the inhibitor diffuses. Cells far from a heterocyst compete to become the next.
// After Cieslak (2006), "Stochastic Simulation of Pattern Formation", Figure 6.11b and c.
//
// A cell's size counts units of volume, so its concentrations are molecules / size.
//
// Try: lplusc run corpus/cieslak2006/anabaena_inhibitor.l --time 1700 --draw anabaena.png
#include <lpfgall.h>
#include "anabaena_inhibitor.h"
#include "filament.h"

const float VOLUME = 10;  // the size of a cell of length 1
const int FIRST_SIZE = SHORT * VOLUME;

module Cell(int, int, int, bool);

Start: { UseGroup(1); }
derivation length: 2000000 * VOLUME;
axiom: Cell(FIRST_ACTIVATOR * VOLUME, FIRST_INHIBITOR * VOLUME, VOLUME - FIRST_SIZE, true)
       Cell(FIRST_ACTIVATOR * VOLUME, FIRST_INHIBITOR * VOLUME, FIRST_SIZE, true);

decomposition:
Cell(activator, inhibitor, size, points_right): {
  if (size >= VOLUME && activator <= HETEROCYST * size) {
    // The daughter at the end to which the mother points is the shorter one.
    float share = points_right ? 1 - SHORT : SHORT;
    int a = share * activator + 0.5, h = share * inhibitor + 0.5, left = share * size + 0.5;
    produce Cell(a, h, left, false) Cell(activator - a, inhibitor - h, size - left, true);
  }
}

production:
ggroup 1:
Cell(activator, inhibitor, size, points_right): {
  // The rate law divides by the inhibitor, so none at all counts as one molecule.
  float a = float(activator) / size, h = float(inhibitor > 0 ? inhibitor : 1) / size;
  propensity size * activator_made(a, h) produce Cell(activator + 1, inhibitor, size, points_right);
  propensity size * inhibitor_made(a) produce Cell(activator, inhibitor + 1, size, points_right);
  propensity ACTIVATOR_DECAY * activator produce Cell(activator - 1, inhibitor, size, points_right);
  propensity INHIBITOR_DECAY * inhibitor produce Cell(activator, inhibitor - 1, size, points_right);
  if (size < VOLUME)
    propensity GROWTH * size produce Cell(activator, inhibitor, size + 1, points_right);
}
Cell(a1, h1, size1, p1) Cell(a2, h2, size2, p2): {
  propensity DIFFUSION * VOLUME * h1 / size1
    produce Cell(a1, h1 - 1, size1, p1) Cell(a2, h2 + 1, size2, p2);
  propensity DIFFUSION * VOLUME * h2 / size2
    produce Cell(a1, h1 + 1, size1, p1) Cell(a2, h2 - 1, size2, p2);
}
endgroup

interpretation:
Cell(activator, inhibitor, size, points_right): {
  draw_bar(size / VOLUME, bar_height(float(activator) / size));
  draw_bar(size / VOLUME, -bar_height(float(inhibitor) / size));
  draw_cell(size / VOLUME, activator > HETEROCYST * size);
  produce;
}
