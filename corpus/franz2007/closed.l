// Peaks in a closed system: u and v turn into each other, and nothing enters or leaves.
// After Franz (2007), "Turing Patterns in Linear Chemical Reaction Systems with Nonlinear
// Cross Diffusion", Figure 5.2.
//
//   du/dt = ALPHA v - u + div(D_UU grad u + Duv grad v)     Duv = Q_U hill(u, K_U, HILL_U)
//   dv/dt = u - ALPHA v + div(D_VV grad v)
//
// The thesis's mesh: --set SIZE=1000 --set DT=0.001
// Noise alone:       --set BUMP=0 --set FIRST_U=1.2 --set NOISE=1.5e-4
#include <lpfgall.h>
#include "functions.h"

const int SIZE = 500;  // mesh points
const double LENGTH = 20;
const double DZ = LENGTH / SIZE;
const double DT = 2.5 * DZ * DZ;  // a quarter of the limit of stability, DZ^2 / (2 D_UU)
const double DURATION = 100;

const double ALPHA = 1;
const double D_UU = 0.05, D_VV = 0.05;
const double Q_U = -0.6, K_U = 1.2;
const int HILL_U = 16;
const double NOISE = 0;  // amplitude on the conversion, so that it too conserves mass

const double FIRST_U = 1;
const double BUMP = 0.5, BUMP_WIDTH = 5;  // added to u in the middle

struct Point { double u, v, Duv; };

module Tube();
module Site(Point);

Point point(double u, double v) {
  Point p = {u, v, Q_U * hill(u, K_U, HILL_U)};
  return p;
}

Point stepped(const Point &left, const Point &p, const Point &right) {
  double conversion = ALPHA * p.v - p.u;
  if (NOISE > 0) conversion += NOISE / sqrt(DZ * DT) * gaussian();
  double cross = (p.Duv + left.Duv) * (left.v - p.v) + (p.Duv + right.Duv) * (right.v - p.v);
  double inflow_u = (D_UU * (left.u - 2 * p.u + right.u) + cross / 2) / (DZ * DZ);
  double inflow_v = D_VV * (left.v - 2 * p.v + right.v) / (DZ * DZ);
  return point(p.u + DT * (inflow_u + conversion), p.v + DT * (inflow_v - conversion));
}

derivation length: int(DURATION / DT + 0.5);
axiom: Tube();

// An end stands in for its missing neighbour, so nothing crosses it.
Site(left) < Site(p) > Site(right): { produce Site(stepped(left, p, right)); }
Site(p) > Site(right): { produce Site(stepped(p, p, right)); }
Site(left) < Site(p): { produce Site(stepped(left, p, p)); }

decomposition:
Tube(): {
  for (int i = 0; i < SIZE; i++) {
    bool bumped = fabs((i + 0.5) * DZ - LENGTH / 2) < BUMP_WIDTH / 2;
    nproduce Site(point(FIRST_U + (bumped ? BUMP : 0), FIRST_U / ALPHA));
  }
  produce;
}
