// The Lotka-Volterra equations, by Euler's method.
// After Cieslak (2006), "Stochastic Simulation of Pattern Formation", Figure 5.1.
//
//   prey' = (FEEDING - PREDATION predators) prey
//   predators' = (PREDATION prey - DEATH) predators
//
// Try: lplusc run corpus/cieslak2006/lotka_ode.l --every-steps 500 --plot lotka.png
#include <lpfgall.h>

const double FEEDING = 1;
const double PREDATION = 1;
const double DEATH = 1;
const double FIRST_PREY = 3;
const double FIRST_PREDATORS = 1;
const double DT = 0.0001;  // Euler's orbits spiral outwards in proportion to it
const double DURATION = 30;

module Pond(double, double);

derivation length: DURATION / DT + 0.5;
axiom: Pond(FIRST_PREY, FIRST_PREDATORS);

Pond(prey, predators): {
  double kills = PREDATION * prey * predators;
  produce Pond(prey + DT * (FEEDING * prey - kills), predators + DT * (kills - DEATH * predators));
}
