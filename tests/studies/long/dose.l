// Molecules are made in bursts and decay. Nothing in the model changes a rate.
#include <lpfgall.h>

const double DEATH = 1;
const double HALF = 1;
const int BURST = 1;
const int DOUBLED = 2 * BURST;
const double RATES[2] = {DEATH, 2 * HALF};
const int START = 0;
float birth = 0;
float first_death = DEATH;
int begun = 0, ended = 0;

module X(int);
Start: { UseGroup(1); }
StartEach: { begun++; }
EndEach: { ended++; }
derivation length: 1000;
#ifdef ROW
axiom: X(START) X(START) X(START);
#else
axiom: X(START);
#endif

ggroup 1:
X(n): {
  propensity birth produce X(n + DOUBLED);
  propensity RATES[0] * n produce X(n - 1);
}
