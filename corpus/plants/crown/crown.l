// A tree whose buds compete for room. It is a vlab object: lplusc run corpus/plants/crown
//
// functions.fset  SHOOT_LENGTH and BRANCHING_ANGLE, by the year in which a shoot grows
// contours.cset   fluted, the cross-section of the trunk
// view.v          a tropism, which turns every shoot toward the sky
// buds.e          honda81, which stops a bud if one at least as vigorous lies within a radius
// values.vset     the values that --set and --sweep can change
#include <lpfgall.h>

const int YEARS = 11;
const int BARK = 1, LEAF = 2, DEAD_BUD = 3;

module Bud(int /* order */);
module Shoot(float /* length */, int /* order */, int /* age */);
module Stub;

derivation length: YEARS;
axiom: SetColor(BARK) Bud(0) E1(1);

float season() { return (StepNo() - 1) / (YEARS - 1.0); }

// Higher orders are weaker. The random part breaks ties, in which both buds would lose.
float vigour(int order) { return (1 + ran(0.9)) / (order + 2); }

Bud(order) E1(has_room): {
  if (has_room == 0) produce Stub();
  float length = func(SHOOT_LENGTH, season()) * pow(val(SHORTENING), order);
  nproduce Shoot(length, order, 0);
  for (int side = 0; side < (order == 0 ? 3 : 2); side++) {
    nproduce RollL(order == 0 ? val(DIVERGENCE) : 180);
    if (StepNo() > 2 && order < 3)
      nproduce SB() SetElasticity(0, val(ELASTICITY)) Down(func(BRANCHING_ANGLE, season()))
        RollToVert() RollL(60 + ran(60))
        Shoot(0.3, order + 1, 0) Bud(order + 1) E1(vigour(order + 1)) EB();
  }
  produce Bud(order) E1(vigour(order));
}

Shoot(length, order, age): { produce Shoot(length, order, age + 1); }

interpretation:

Shoot(length, order, age): {
  produce CurrentContour(order == 0 ? fluted : def_contour)
    SetWidth(0.04 * (age + 1) / (order + 1)) F(length);
}

Bud(order): {
  nproduce SB() SetColor(LEAF);
  for (int leaf = 0; leaf < 3; leaf++) nproduce RollL(120) SB() Down(55) Rhombus(0.5, 0.28) EB();
  produce EB();
}

Stub(): { produce SB() SetColor(DEAD_BUD) Sphere(0.03) EB(); }
