// The waves of the shell Amoria undulata, from elementary reactions alone.
// After Cieslak and Prusinkiewicz (2019), "Gillespie-Lindenmayer Systems for Stochastic Simulation
// of Morphogenesis", Program 3 and Figure 7.
//
//   nothing -> substrate     substrate -> activator     substrate + 2 activators -> 3 activators
//
// The activator also decays and diffuses. With the figure's parameters the substrate does neither.
//
// Try: lplusc run corpus/cieslak2019/mass_action_shell.l --time 1600 --every 10
//        --plot-field Cell.activator --plot shell.png
#include <lpfgall.h>

const int CELLS = 100;
const float VOLUME = 1000;     // molecules in a cell at concentration 1
const float CONVERSION = 0.1;  // rho
const float BASAL = 0.005;     // rho_0
const float DECAY = 0.08;
const float DIFFUSION = 0.004;
const float MEAN_SUPPLY = 0.026;  // of substrate (sigma), which varies in waves along the edge
const float SUPPLY_SWING = 0.006;
const float WAVES = 3;

module Edge;
module Cell(int, int, float);

Start: { UseGroup(1); }
derivation length: 12000 * VOLUME;
axiom: Edge;

decomposition:
Edge(): {
  for (int i = 1; i <= CELLS; i++)
    nproduce Cell(VOLUME, VOLUME, MEAN_SUPPLY + SUPPLY_SWING * sin(6.2831853 * WAVES * i / CELLS));
  produce;
}

production:
ggroup 1:
Cell(activator, substrate, supply): {
  float pairs = activator / VOLUME * (activator - 1) / VOLUME;
  propensity supply * VOLUME produce Cell(activator, substrate + 1, supply);
  propensity CONVERSION * (BASAL + pairs) * substrate
    produce Cell(activator + 1, substrate - 1, supply);
  propensity DECAY * activator produce Cell(activator - 1, substrate, supply);
}
Cell(a1, s1, supply1) Cell(a2, s2, supply2): {
  propensity DIFFUSION * a1 produce Cell(a1 - 1, s1, supply1) Cell(a2 + 1, s2, supply2);
  propensity DIFFUSION * a2 produce Cell(a1 + 1, s1, supply1) Cell(a2 - 1, s2, supply2);
}
