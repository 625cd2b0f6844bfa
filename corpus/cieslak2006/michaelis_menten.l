// An enzyme at work, one elementary reaction at a time.
// After Cieslak (2006), "Stochastic Simulation of Pattern Formation", section 5.3.
//
//   substrate + enzyme <-> bound -> enzyme + product
//
// While enzyme is scarce, hill.l with HILL=1 gives the same kinetics in a single reaction.
//
// Try: lplusc run corpus/cieslak2006/michaelis_menten.l --time 10 --every 0.05 --plot enzyme.png
#include <lpfgall.h>

const float VOLUME = 1000;  // molecules at concentration 1
const float BINDING = 1;
const float UNBINDING = 1;
const float CATALYSIS = 1;
const float ENZYME = 1;  // concentrations at the start
const float SUBSTRATE = 1;

module Flask(int, int, int, int);

Start: { UseGroup(1); }
derivation length: 3 * SUBSTRATE * VOLUME;
axiom: Flask(SUBSTRATE * VOLUME + 0.5, ENZYME * VOLUME + 0.5, 0, 0);

ggroup 1:
Flask(substrate, enzyme, bound, product): {
  propensity BINDING / VOLUME * substrate * enzyme
    produce Flask(substrate - 1, enzyme - 1, bound + 1, product);
  propensity UNBINDING * bound produce Flask(substrate + 1, enzyme + 1, bound - 1, product);
  propensity CATALYSIS * bound produce Flask(substrate, enzyme + 1, bound - 1, product + 1);
}
