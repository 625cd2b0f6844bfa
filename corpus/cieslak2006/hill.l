// Enzyme kinetics in the quasi-steady state: substrate becomes product in a single reaction.
// After Cieslak (2006), "Stochastic Simulation of Pattern Formation", Figure 5.9.
//
// At concentration s the rate is TOP_RATE s^HILL / (SATURATION + s^HILL).
// HILL=1 is the law of Michaelis and Menten.
//
// Try: lplusc run corpus/cieslak2006/hill.l --time 20 --every 0.1 --plot hill.png
#include <lpfgall.h>

const float VOLUME = 1000;  // molecules at concentration 1
const float HILL = 2;
const float TOP_RATE = 1;    // catalysis * enzyme
const float SATURATION = 2;  // (unbinding + catalysis) / binding
const float SUBSTRATE = 1;   // concentration at the start

module Flask(int, int);

Start: { UseGroup(1); }
derivation length: 0.9 * SUBSTRATE * VOLUME + 0.5;
axiom: Flask(SUBSTRATE * VOLUME + 0.5, 0);

ggroup 1:
Flask(substrate, product): {
  double drive = pow(substrate / VOLUME, HILL);
  propensity VOLUME * TOP_RATE * drive / (SATURATION + drive)
    produce Flask(substrate - 1, product + 1);
}
