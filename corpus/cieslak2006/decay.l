// Molecules that decay independently: the smallest Gillespie model.
// After Cieslak (2006), "Stochastic Simulation of Pattern Formation", Figure 4.3.
//
// The number left at time t is binomial, each molecule surviving with probability exp(-DECAY t).
//
// Try: lplusc run corpus/cieslak2006/decay.l --time 10 --every 0.1 --runs 1000 --plot decay.png
#include <lpfgall.h>

const float DECAY = 0.5;  // per molecule
const int FIRST_MOLECULES = 100;

module Flask(int);

Start: { UseGroup(1); }
derivation length: FIRST_MOLECULES;
axiom: Flask(FIRST_MOLECULES);

ggroup 1:
Flask(molecules): { propensity DECAY * molecules produce Flask(molecules - 1); }
