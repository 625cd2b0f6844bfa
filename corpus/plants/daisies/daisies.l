// A clump of daisies, for a picture with surfaces, textures and shadows.
//
// Each apex adds an internode and a leaf at random moments, and flowers once it has spent its
// vigour. Some leaves have a bud, which may wake as a weaker shoot. An organ knows when it was made,
// and is drawn at the size that its age gives it. paint.py makes the textures and the materials.
//
// Try: lplusc run corpus/plants/daisies --draw daisies.png
//      lplusc run corpus/plants/daisies --draw daisies.html
#include <lpfgall.h>

const int SHOOTS = 7, VIGOUR = 9;  // from the ground, and internodes on the tallest
const int RAYS = 21, FLORETS = 130;
const float GROWTH = 1;     // internodes per unit of time, for each apex
const float WAKING = 0.07;  // rate at which a bud becomes a shoot
const float ABORTION = 0.2; // rate at which a bud dies
const float SEASON = 34;    // time at which the run stops
const float GOLDEN = 137.508;

enum { STEM = 1, BLADE, RAY, YOUNG_FLORET, OLD_FLORET, GROUND };  // materials

module Clump;
module Clock;                  // keeps time passing once all else is grown
module Apex(int);              // internodes still to make
module Bud(int);
module Internode(int, float);  // the vigour of its apex, and the time of its making
module Leaf(int, float);
module Head(float);
module Ground;

// From 0 to 1 over `span`, slowly at first and at last.
float grown(float made, float span) {
  float age = fmin(1, (GillespieTime() - made) / span + 0.02);
  return age * age * (3 - 2 * age);
}

EndEach: {
  UseGroup(1);  // The first step is an ordinary one, which sets out the clump.
  if (GillespieTime() > SEASON) Stop();
}
derivation length: 2000;
axiom: Clock Ground Clump;

Clump(): {
  for (int n = 0; n < SHOOTS; n++) {
    nproduce SB RollL(GOLDEN * n + 40) Down(90) f(0.1 * n) Up(82 - 7.5 * n) SetWidth(0.17) StartGC
      Apex(VIGOUR - 2 * n / 3) EB;
  }
  for (int n = 0; n < 13; n++) nproduce SB RollL(GOLDEN * n) Down(22 - 2.5 * n) Leaf(13 - n / 3, 0) EB;
  produce;
}

ggroup 1:
Clock(): { propensity 6 produce Clock; }
Apex(vigour): {
  float now = GillespieTime();
  if (vigour == 0) {
    propensity GROWTH produce Head(now);
  } else if (vigour < 3 || vigour > 6) {
    propensity GROWTH produce Internode(vigour, now) Leaf(vigour, now) Apex(vigour - 1);
  } else {
    propensity GROWTH produce Internode(vigour, now) Leaf(vigour, now) SB Down(48) Bud(3) EB
      Apex(vigour - 1);
  }
}
Bud(vigour): {
  propensity WAKING produce Apex(vigour);
  propensity ABORTION produce;
}
endgroup

interpretation:
Ground(): { produce SB SetColor(GROUND) ContourSides(96) Up(90) RollL(180) Circle(4.9) EB; }
Internode(vigour, made): {
  float size = grown(made, 7), length = size * (0.72 + 0.9 / (vigour * vigour));
  nproduce SetColor(STEM) SetElasticity(0, 0.028) SetWidth((0.3 + 0.7 * size) * (0.065 + 0.011 * vigour));
  for (int part = 0; part < 4; part++) nproduce F(length / 4) RollL(GOLDEN / 4);
  produce;
}
Leaf(vigour, made): {
  float size = grown(made, 9);
  if (vigour > 1)
    produce SB SetColor(BLADE) Down(10 + 40 * size) RollL(180) Surface(leaf, size * (0.55 + 0.25 * vigour)) EB;
  produce;
}
Head(made): {
  float size = 0.25 + 0.75 * grown(made, 6), open = grown(made, 13), radius = 0.28 * size;
  // The stalk turns towards the light, and widens into the receptacle.
  nproduce SetElasticity(0, 0) SetElasticity(1, 0.075);
  for (int part = 0; part < 7; part++) nproduce F(0.11 * size);
  nproduce SetElasticity(1, 0) SetWidth(1.3 * radius) F(0.1 * size) SetWidth(2 * radius) F(0.12 * size) EndGC;
  for (int n = 0; n < RAYS; n++)
    nproduce SB SetColor(RAY) RollL(GOLDEN * n) Down(90) f(0.85 * radius) Up(100 - open * (88 - n % 4 * 5))
      RollL(180) Surface(petal, size * (0.25 + open * (0.52 + 0.03 * (n % 3)))) EB;
  nproduce ContourSides(6);
  for (int n = 1; n <= FLORETS; n++) {
    float out = sqrt(float(n) / FLORETS);
    nproduce SB SetColor(out < 0.55 ? YOUNG_FLORET : OLD_FLORET) RollL(GOLDEN * n)
      f(0.55 * radius * (1 - out * out)) Down(90) f(radius * out) Sphere(0.115 * radius) EB;
  }
  produce;
}
Apex(vigour): { produce SetColor(STEM) SetWidth(0) F(0.1) EndGC; }
