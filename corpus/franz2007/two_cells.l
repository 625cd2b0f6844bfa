// Two stirred cells that exchange u and v by diffusion and cross diffusion.
// After Franz (2007), "Turing Patterns in Linear Chemical Reaction Systems with Nonlinear
// Cross Diffusion", section 2.4 and Figure 3.3C.
//
// The cells drift apart when their gap is between 0.0194 and 0.171, and agree otherwise.
// open_system.h has the equations.
//
// Try: lplusc run corpus/franz2007/two_cells.l --set GAP=0.2
#include <lpfgall.h>

const int DIMENSIONS = 0;
const double GAP = 0.043;
const double DZ = sqrt(GAP);  // equation 2.34 divides by the gap, where a mesh has DZ squared
const double DT = 0.001;
const double DURATION = 30;

#include "open_system.h"

module Cell(Point);

Point stepped(const Point &cell, const Point &other) {
  Inflow inflow = {0, 0};
  exchange(inflow, cell, other);
  return advanced(cell, inflow);
}

ring L-system: 1;
derivation length: int(DURATION / DT + 0.5);
axiom: Cell(point(STEADY_U + BUMP, STEADY_V)) Cell(point(STEADY_U, STEADY_V));

Cell(cell) > Cell(other): { produce Cell(stepped(cell, other)); }
