// A growing filament of Anabaena, molecule by molecule. Heterocysts fix nitrogen, which diffuses
// through the vegetative cells and decays. A young cell that starves becomes a new heterocyst.
// After Cieslak (2006), "Stochastic Simulation of Pattern Formation", Figure 6.9b and c.
//
// A cell's size counts units of volume, so its concentration is nitrogen / size.
//
// Try: lplusc run corpus/cieslak2006/anabaena_threshold.l --time 400 --draw anabaena.png
#include <lpfgall.h>
#include "anabaena_threshold.h"
#include "filament.h"

const float VOLUME = 1000;  // the size of a cell of length 1
const int FIRST_SIZE = SHORT * VOLUME + 0.5;

module Vegetative(int, int, bool);
module Heterocyst(int, int);

// The rate at which molecules leave a cell through one wall.
float outflow(int nitrogen, int size) { return DIFFUSION * VOLUME * nitrogen / size; }

Start: { UseGroup(1); }
derivation length: 2500 * VOLUME;
axiom: Heterocyst(FULL * FIRST_SIZE, FIRST_SIZE) Vegetative(FULL * FIRST_SIZE, FIRST_SIZE, true)
       Heterocyst(FULL * FIRST_SIZE, FIRST_SIZE);

decomposition:
maximum depth: 2;  // a daughter may be born starving
Vegetative(nitrogen, size, points_right): {
  if (size >= VOLUME) {
    // The daughter at the end to which the mother points is the shorter one.
    float share = points_right ? 1 - SHORT : SHORT;
    int left_nitrogen = share * nitrogen + 0.5, left_size = share * size + 0.5;
    produce Vegetative(left_nitrogen, left_size, false)
            Vegetative(nitrogen - left_nitrogen, size - left_size, true);
  }
  if (nitrogen <= STARVED * size && size <= YOUNG * VOLUME) produce Heterocyst(nitrogen, size);
}

production:
ggroup 1:
Vegetative(nitrogen, size, points_right): {
  propensity DECAY * nitrogen produce Vegetative(nitrogen - 1, size, points_right);
  propensity GROWTH * size produce Vegetative(nitrogen, size + 1, points_right);
}
Heterocyst(nitrogen, size): {
  propensity FIXATION * fmax(FULL * size - nitrogen, 0) produce Heterocyst(nitrogen + 1, size);
  propensity GROWTH * fmax(VOLUME - size, 0) produce Heterocyst(nitrogen, size + 1);
}
Vegetative(n1, size1, p1) Vegetative(n2, size2, p2): {
  propensity outflow(n1, size1) produce Vegetative(n1 - 1, size1, p1) Vegetative(n2 + 1, size2, p2);
  propensity outflow(n2, size2) produce Vegetative(n1 + 1, size1, p1) Vegetative(n2 - 1, size2, p2);
}

// A heterocyst is a reservoir: what it gives and takes leaves it as it was.
Heterocyst(store, store_size) < Vegetative(n, size, p): {
  propensity outflow(store, store_size) produce Vegetative(n + 1, size, p);
  propensity outflow(n, size) produce Vegetative(n - 1, size, p);
}
Vegetative(n, size, p) > Heterocyst(store, store_size): {
  propensity outflow(store, store_size) produce Vegetative(n + 1, size, p);
  propensity outflow(n, size) produce Vegetative(n - 1, size, p);
}
endgroup

interpretation:
Vegetative(nitrogen, size, points_right): {
  draw_bar(size / VOLUME, BAR_SCALE * nitrogen / size);
  draw_cell(size / VOLUME, false);
  produce;
}
Heterocyst(nitrogen, size): {
  draw_bar(size / VOLUME, BAR_SCALE * nitrogen / size);
  draw_cell(size / VOLUME, true);
  produce;
}
