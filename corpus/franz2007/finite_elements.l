// The spots of plane.l by linear finite elements on irregular triangles, with implicit Euler steps.
// After Franz (2007), "Turing Patterns in Linear Chemical Reaction Systems with Nonlinear
// Cross Diffusion", section 7.1.2 and the left column of Figure 4.6.
//
// With mass matrix M and stiffness matrix K, a time step from `old` solves, for c = (u, v),
//
//   M (old + DT reactions(c) - c) - DT K(c) c = 0
//
// A derivation step corrects each node by its residual over its share of the area. Once no node
// moves by TOLERANCE, the next time step begins. Walls need no rule: the weak form implies them.
#include <lpfgall.h>
#include <assert.h>

const int DIMENSIONS = 2;
const int SIZE = 80;  // nodes along a side
const double LENGTH = 5;
const double DZ = LENGTH / (SIZE - 1);
const double JITTER = 0.15;     // how far a node may lie off the square grid, in DZ
const double DT = 2 * DZ * DZ;  // with much longer steps the corrections do not converge
const double DURATION = 60;
const double TOLERANCE = 1e-6;
const int MOST_CORRECTIONS = 100;  // in one time step

#include "open_system.h"
#include "square.h"

struct Node { double x, y, old_u, old_v; };
struct Nodes { Point at[SIZE]; Node node[SIZE]; };
struct Residual { double u, v, area; };

module Square();
module Row(Nodes);

enum Phase { CORRECT = 1, BEGIN_TIME_STEP = 2 };

double now = DT;  // the end of the time step that is being solved
int corrections = 0;
bool converged = false;

// What triangle abc adds to the equations of its corner a. A corner is a row and a place in it.
void add_triangle(Residual &sum, const Nodes &a, int i, const Nodes &b, int j,
                  const Nodes &c, int k) {
  const Point &p = a.at[i], &q = b.at[j], &r = c.at[k];
  const Node &P = a.node[i], &Q = b.node[j], &R = c.node[k];
  double qx = Q.x - P.x, qy = Q.y - P.y, rx = R.x - P.x, ry = R.y - P.y;
  double area = fabs(qx * ry - qy * rx) / 2;
  // The stiffness between a and each other corner is minus half the cotangent of the third angle.
  double to_q = (rx * (rx - qx) + ry * (ry - qy)) / (4 * area);
  double to_r = (qx * (qx - rx) + qy * (qy - ry)) / (4 * area);
  double du = to_q * (q.u - p.u) + to_r * (r.u - p.u), dv = to_q * (q.v - p.v) + to_r * (r.v - p.v);
  // The mass matrix weighs the corners as 2 : 1 : 1. The reactions are linear, so they may follow.
  Point mean = {(2 * p.u + q.u + r.u) / 4, (2 * p.v + q.v + r.v) / 4, 0, 0};
  double old_u = (2 * P.old_u + Q.old_u + R.old_u) / 4;
  double old_v = (2 * P.old_v + Q.old_v + R.old_v) / 4;
  sum.u += area / 3 * (old_u + DT * u_made(mean) - mean.u);
  sum.v += area / 3 * (old_v + DT * v_made(mean) - mean.v);
  sum.u += DT * (D_UU * du + (p.Duv + q.Duv + r.Duv) / 3 * dv);
  sum.v += DT * (D_VV * dv + (p.Dvu + q.Dvu + r.Dvu) / 3 * du);
  sum.area += area / 3;
}

// The triangles at node i that lie towards `other`. Each quadrilateral is cut from north-west to
// south-east, so `slant` is 1 for the row to the south and -1 for that to the north.
void add_fan(Residual &sum, const Nodes &row, int i, const Nodes &other, int slant) {
  int ahead = i + slant, behind = i - slant;
  if (behind >= 0 && behind < SIZE) add_triangle(sum, row, i, row, behind, other, i);
  if (ahead < 0 || ahead >= SIZE) return;
  add_triangle(sum, row, i, other, i, other, ahead);
  add_triangle(sum, row, i, other, ahead, row, ahead);
}

// Beyond a wall there is no row.
Nodes corrected(const Nodes *north, const Nodes &row, const Nodes *south) {
  Nodes next = row;
  for (int i = 0; i < SIZE; i++) {
    Residual sum = {0, 0, 0};
    if (north) add_fan(sum, row, i, *north, -1);
    if (south) add_fan(sum, row, i, *south, 1);
    next.at[i] = point(row.at[i].u + sum.u / sum.area, row.at[i].v + sum.v / sum.area);
    if (!(fabs(sum.u) + fabs(sum.v) < TOLERANCE * sum.area)) converged = false;
  }
  return next;
}

double kick() { return NOISE > 0 ? DT * NOISE * NOISE_SCALE * gaussian() : 0; }

// Off the grid, but never off a wall.
double jittered(int i) { return (i + (i > 0 && i < SIZE - 1 ? JITTER * (ran(2) - 1) : 0)) * DZ; }

Start: { assert(PARAMETER_NOISE == 0); }  // it would change the equations at each correction
StartEach: {
  UseGroup(converged ? BEGIN_TIME_STEP : CORRECT);
  if (converged) now += DT;
  corrections = converged ? 0 : corrections + 1;
  assert(corrections <= MOST_CORRECTIONS);  // or DT or JITTER is too large
  converged = !converged;                   // until a node shows otherwise
}
EndEach: { if (converged && now > DURATION - DT / 2) Stop(); }
derivation length: (MOST_CORRECTIONS + 1) * (DURATION / DT + 1);
axiom: Square();

group 1:
Row(north) < Row(row) > Row(south): { produce Row(corrected(&north, row, &south)); }
Row(row) > Row(south): { produce Row(corrected(NULL, row, &south)); }
Row(north) < Row(row): { produce Row(corrected(&north, row, NULL)); }

// The first guess is that each node changes as it did in the last time step.
group 2:
Row(row): {
  for (int i = 0; i < SIZE; i++) {
    Point p = row.at[i];
    row.at[i] = point(2 * p.u - row.node[i].old_u, 2 * p.v - row.node[i].old_v);
    row.node[i].old_u = p.u + kick();
    row.node[i].old_v = p.v + kick();
  }
  produce Row(row);
}
endgroup

decomposition:
Square(): {
  Nodes row;
  for (int j = 0; j < SIZE; j++) {
    for (int i = 0; i < SIZE; i++) {
      double x = jittered(i), y = jittered(j);
      row.at[i] = first_point(x, y, LENGTH);
      Node node = {x, y, row.at[i].u, row.at[i].v};
      row.node[i] = node;
    }
    nproduce Row(row);
  }
  produce;
}
