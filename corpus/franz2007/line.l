// Turing patterns from linear reactions and nonlinear cross diffusion, on a line.
// After Franz (2007), "Turing Patterns in Linear Chemical Reaction Systems with Nonlinear
// Cross Diffusion", Figures 3.1 to 4.4.
//
// open_system.h has the equations, their variants and the noise.
//
// The thesis's mesh: --set SIZE=1000 --set DT=0.001
#include <lpfgall.h>

const int DIMENSIONS = 1;
const int SIZE = 500;  // mesh points
const double LENGTH = 20;
const double DZ = LENGTH / SIZE;
const double DT = 2.5 * DZ * DZ;  // a quarter of the limit of stability, DZ^2 / (2 D_UU)
const double DURATION = 200;
const bool RING = false;

#include "open_system.h"

const double BUMP_WIDTH = 0.4;

// Section 4.1: v is added to a stretch of the line, from PULSE_TIME on.
const double PULSE = 0;         // at once
const double PULSE_PERIOD = 0;  // between pulses; 0 for a single one
const double FEED = 0;          // per unit of time
const double PULSE_TIME = 100, PULSE_CENTRE = LENGTH / 2, PULSE_WIDTH = 2;

module Tube();
module Site(Point, double);  // and its position

double next_pulse = PULSE_TIME;
double dose = 0;  // of this step

Point stepped(const Point &left, const Point &p, const Point &right, double z) {
  Inflow inflow = {0, 0};
  exchange(inflow, p, left);
  exchange(inflow, p, right);
  Point next = advanced(p, inflow);
  if (dose != 0 && fabs(z - PULSE_CENTRE) < PULSE_WIDTH / 2) return point(next.u, next.v + dose);
  return next;
}

StartEach: {
  double now = (StepNo() - 0.5) * DT;
  dose = now > PULSE_TIME ? FEED * DT : 0;
  if (now > next_pulse) {
    dose += PULSE;
    next_pulse += PULSE_PERIOD > 0 ? PULSE_PERIOD : HUGE_VAL;
  }
}
ring L-system: RING;
derivation length: int(DURATION / DT + 0.5);
axiom: Tube();

Site(left, zl) < Site(state, z) > Site(right, zr): {
  produce Site(stepped(left, state, right, z), z);
}
Site(state, z) > Site(right, zr): { produce Site(stepped(state, state, right, z), z); }
Site(left, zl) < Site(state, z): { produce Site(stepped(left, state, state, z), z); }

decomposition:
Tube(): {
  for (int i = 0; i < SIZE; i++) {
    double z = (i + 0.5) * DZ;
    bool bumped = fabs(z - LENGTH / 2) < BUMP_WIDTH / 2;
    nproduce Site(point(STEADY_U + (bumped ? BUMP : 0), STEADY_V), z);
  }
  produce;
}
