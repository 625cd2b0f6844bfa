// Diffusion and decay with no walls: one production moves a molecule within a pair of cells.
// After Cieslak and Prusinkiewicz (2019), "Gillespie-Lindenmayer Systems for Stochastic Simulation
// of Morphogenesis", Program 2b and Figure 5.
//
// It is the same process as corpus/diffusion_decay.l, in one step for each event instead of two.
//
// Try: lplusc run corpus/cieslak2019/diffusion_pairs.l --time 50 --every 1 --plot diffusion.png
#include <lpfgall.h>

const int CELLS = 32;    // with the two sources
const int VOLUME = 100;  // molecules at concentration 1, as in a source
const float DIFFUSION = 2.5;
const float DECAY = 0.01;

module Row;
module Source;
module Cell(int);

Start: { UseGroup(1); }
derivation length: 4000.0 * VOLUME;
axiom: Source Row Source;

decomposition:
Row(): {
  for (int i = 2; i < CELLS; i++) nproduce Cell(0);
  produce;
}

production:
ggroup 1:
Cell(molecules): { propensity DECAY * molecules produce Cell(molecules - 1); }
Cell(first) Cell(second): {
  propensity DIFFUSION * first produce Cell(first - 1) Cell(second + 1);
  propensity DIFFUSION * second produce Cell(first + 1) Cell(second - 1);
}
Source() < Cell(molecules): {
  propensity DIFFUSION * VOLUME produce Cell(molecules + 1);
  propensity DIFFUSION * molecules produce Cell(molecules - 1);
}
Cell(molecules) > Source(): {
  propensity DIFFUSION * VOLUME produce Cell(molecules + 1);
  propensity DIFFUSION * molecules produce Cell(molecules - 1);
}
