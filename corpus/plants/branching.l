// A shrub whose every bud keeps its own clock.
//
// An apex adds internodes at random moments, each with a leaf and a dormant bud, in a spiral of
// golden angles. A bud may wake as the apex of a side shoot, which is weaker than its parent. An
// apex that has spent its vigour flowers. Internodes and leaves mature in a few random stages.
//
// No rule reads more than its own module, so an event costs the same however large the plant is.
//
// Try: lplusc run corpus/plants/branching.l --time 40 --draw plant.png --draw plant.glb
//      lplusc run corpus/plants/branching.l --time 40 --every 0.5 --draw plant.gif --seed 2
#include <lpfgall.h>

const int VIGOUR = 13;        // internodes on the main axis
const int BARE = 2;           // of those, the lowest carry no bud
const int WEAKENING = 2;      // a side shoot has this many fewer than its parent has still to make
const int STAGES = 4;         // from a new organ to a mature one
const float GROWTH = 1;       // internodes per unit of time, for each apex
const float WAKING = 0.5;     // rate at which a bud becomes a shoot
const float ABORTION = 0.05;  // rate at which a bud dies
const float MATURING = 1;     // stages per unit of time
const float DIVERGENCE = 137.5, BRANCHING = 48, RISING = 6;  // degrees

// Numbers in the default palette, whose ramps run from dark to light in 16 steps.
const int BARK = 116, FOLIAGE = 36, YOUNG_FOLIAGE = 184, PETAL = 155, STAMEN = 5;

module Apex(int, int);            // internodes still to make, order of the axis
module Bud(int, int);             // those of the apex that it would become
module Internode(int, int, int);  // the apex that made it, and its stage
module Leaf(int);                 // stage
module Flower(int);               // stage

Start: { UseGroup(1); }
derivation length: 20000;  // events at most: the plant is complete long before
axiom: Apex(VIGOUR, 0);

ggroup 1:
Apex(vigour, order): {
  if (vigour == 0) {
    propensity GROWTH produce Flower(1);
  } else if (vigour <= WEAKENING || vigour > VIGOUR - BARE) {
    propensity GROWTH produce Internode(vigour, order, 1) Leaf(1) Apex(vigour - 1, order);
  } else {
    propensity GROWTH produce Internode(vigour, order, 1) Leaf(1)
      SB Down(BRANCHING) Bud(vigour - WEAKENING, order + 1) EB Apex(vigour - 1, order);
  }
}
Bud(vigour, order): {
  propensity WAKING produce Apex(vigour, order);
  propensity ABORTION produce;
}
Internode(vigour, order, stage): {
  if (stage < STAGES) { propensity MATURING produce Internode(vigour, order, stage + 1); }
}
Leaf(stage): { if (stage < STAGES) { propensity MATURING produce Leaf(stage + 1); } }
Flower(stage): { if (stage < STAGES) { propensity MATURING produce Flower(stage + 1); } }
endgroup

interpretation:
Internode(vigour, order, stage): {
  float size = float(stage) / STAGES, length = size * (0.8 + 0.015 * vigour);
  nproduce SetColor(BARK + 2 * order) SetWidth(sqrt(size) * (0.035 + 0.0014 * vigour * vigour));
  // Side shoots curve towards the light.
  for (int part = 0; part < 3; part++) nproduce F(length / 3) Up(order > 0 ? RISING / 3 : 0);
  produce RollL(DIVERGENCE);
}
Leaf(stage): {
  float side = 0.11 * stage / STAGES;
  nproduce SB Down(62) SetColor(FOLIAGE) SetWidth(0.015) F(1.5 * side)
    SetColor(stage < STAGES ? YOUNG_FOLIAGE : FOLIAGE + 7) SP Left(45);
  // Two arcs that meet in a point at each end.
  for (int half = 0; half < 2; half++) {
    for (int part = 0; part < 7; part++) nproduce f(side) Right(part < 6 ? 15 : 90);
  }
  produce EP EB;
}
Flower(stage): {
  float size = 0.36 * stage / STAGES;
  nproduce SetColor(FOLIAGE) SetWidth(0.02) F(size) SetColor(PETAL);
  for (int petal = 0; petal < 5; petal++)
    nproduce SB RollL(72 * petal) Down(15 * stage) Rhombus(size, 0.7 * size) EB;
  produce SetColor(STAMEN) f(0.2 * size) Sphere(0.2 * size);
}
Apex(vigour, order): { produce SetColor(YOUNG_FOLIAGE) Sphere(0.05); }
