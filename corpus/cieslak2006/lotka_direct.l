// The Lotka reactions, with Gillespie's direct method written out in an ordinary production.
// After Cieslak (2006), "Stochastic Simulation of Pattern Formation", section 5.2.
//
// corpus/lotka.l leaves the same work to a ggroup. Here the model keeps its own clock, so a run is
// measured in steps, one for each reaction.
//
// Try: lplusc run corpus/cieslak2006/lotka_direct.l --every-steps 300 --plot lotka.png
#include <lpfgall.h>

const float FOOD = 10000;      // molecules, held constant
const float FEEDING = 0.001;   // per food and prey
const float PREDATION = 0.01;  // per prey and predator
const float DEATH = 10;        // per predator
const int FIRST_PREY = 1000;
const int FIRST_PREDATORS = 1000;

double now = 0;  // the time of the last reaction

module Pond(int, int);

derivation length: 300000;
axiom: Pond(FIRST_PREY, FIRST_PREDATORS);

Pond(prey, predators): {
  double births = FOOD * prey * FEEDING;
  double kills = PREDATION * prey * predators;
  double total = births + kills + DEATH * predators;
  if (total == 0) {
    Stop();
    produce Pond(0, 0);
  }
  double choice = ran(1) * total;
  now -= log(1 - ran(1)) / total;
  if (choice < births) produce Pond(prey + 1, predators);
  if (choice < births + kills) produce Pond(prey - 1, predators + 1);
  produce Pond(prey, predators - 1);
}
