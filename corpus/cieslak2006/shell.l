// Pigment along the growing edge of a sea shell, molecule by molecule. Successive states of the
// edge make the pattern: stripes, or with -D AMORIA waves. Noise alone breaks the symmetry.
// After Cieslak (2006), "Stochastic Simulation of Pattern Formation", Figures 6.4 and 6.5.
//
// Try: lplusc run corpus/cieslak2006/shell.l --time 2000 --every 10
//        --plot-field Cell.activator --plot shell.png
#include <lpfgall.h>
#include "shell.h"

const float VOLUME = 100;  // molecules in a cell at concentration 1

module Edge;
module Cell(int, int, float);

Start: { UseGroup(1); }
derivation length: 100000 * VOLUME;
axiom: Edge;

decomposition:
Edge(): {
  for (int i = 0; i < CELLS; i++) nproduce Cell(VOLUME, VOLUME, supply_at(i));
  produce;
}

production:
ggroup 1:
Cell(activator, substrate, supply): {
  propensity conversion_at(activator / VOLUME) * substrate
    produce Cell(activator + 1, substrate - 1, supply);
  propensity supply * VOLUME produce Cell(activator, substrate + 1, supply);
  propensity ACTIVATOR_DECAY * activator produce Cell(activator - 1, substrate, supply);
  propensity SUBSTRATE_DECAY * substrate produce Cell(activator, substrate - 1, supply);
}

// A molecule hops between neighbours. None leaves by the ends of the edge.
Cell(a1, s1, supply1) Cell(a2, s2, supply2): {
  propensity ACTIVATOR_DIFFUSION * a1 produce Cell(a1 - 1, s1, supply1) Cell(a2 + 1, s2, supply2);
  propensity ACTIVATOR_DIFFUSION * a2 produce Cell(a1 + 1, s1, supply1) Cell(a2 - 1, s2, supply2);
  propensity SUBSTRATE_DIFFUSION * s1 produce Cell(a1, s1 - 1, supply1) Cell(a2, s2 + 1, supply2);
  propensity SUBSTRATE_DIFFUSION * s2 produce Cell(a1, s1 + 1, supply1) Cell(a2, s2 - 1, supply2);
}
