// The shell patterns of shell.l in continuous concentrations, by Euler's method.
// After Cieslak (2006), "Stochastic Simulation of Pattern Formation", Figures 6.4a and 6.5a.
//
// Try: lplusc run corpus/cieslak2006/shell_ode.l -D AMORIA --every-steps 100
//        --plot-field Cell.activator --plot shell.png
#include <lpfgall.h>
#include "shell.h"

const double UNEVENNESS = 0.025;  // of conversion among cells: without it no stripe can start
const double DT = 0.1;
const double DURATION = 2000;

module Edge;
module Cell(double, double, float, float);

derivation length: DURATION / DT + 0.5;
axiom: Edge;

Cell(activator, substrate, supply, vigour): {
  // A missing neighbour counts as the cell's twin, so nothing leaves by the ends.
  double a1 = activator, s1 = substrate, a2 = activator, s2 = substrate;
  float unused1, unused2;
  InLeftContext(Cell(a1, s1, unused1, unused2));
  InRightContext(Cell(a2, s2, unused1, unused2));

  double converted = vigour * conversion_at(activator) * substrate;
  double da = converted - ACTIVATOR_DECAY * activator;
  double ds = supply - converted - SUBSTRATE_DECAY * substrate;
  da += ACTIVATOR_DIFFUSION * (a1 - 2 * activator + a2);
  ds += SUBSTRATE_DIFFUSION * (s1 - 2 * substrate + s2);
  produce Cell(activator + DT * da, substrate + DT * ds, supply, vigour);
}

decomposition:
Edge(): {
  for (int i = 0; i < CELLS; i++) nproduce Cell(1, 1, supply_at(i), 1 + UNEVENNESS * (ran(2) - 1));
  produce;
}
