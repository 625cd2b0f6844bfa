// A substance diffuses into a row of cells from both ends, and decays: Euler's method.
// After Cieslak (2006), "Stochastic Simulation of Pattern Formation", Figure 6.2a.
//
// This is the limit of corpus/diffusion_decay.l at large volume.
//
// Try: lplusc run corpus/cieslak2006/diffusion_decay_ode.l --every-steps 10 --plot diffusion.png
#include <lpfgall.h>

const int CELLS = 32;
const double DIFFUSION = 5;
const double DECAY = 0.01;
const double DT = 0.01;  // stable below 1 / (2 DIFFUSION)
const double DURATION = 10;

module Row;
module Cell(double);

derivation length: DURATION / DT + 0.5;
axiom: Cell(1) Row Cell(1);

// The end cells lack a neighbour, so they keep their concentration.
Cell(before) < Cell(concentration) > Cell(after): {
  double inflow = DIFFUSION * (before - 2 * concentration + after);
  produce Cell(concentration + DT * (inflow - DECAY * concentration));
}

decomposition:
Row(): {
  for (int i = 2; i < CELLS; i++) nproduce Cell(0);
  produce;
}
