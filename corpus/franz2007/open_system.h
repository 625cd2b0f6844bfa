// Linear reactions with nonlinear cross diffusion, at one point of a mesh (Franz 2007).
//
//   du/dt = ALPHA + BETA v - (1 + GAMMA) u + div(D_UU grad u + Duv grad v)
//   dv/dt = 1 + GAMMA u - (SIGMA + BETA) v + div(D_VV grad v + Dvu grad u)
//
// The model defines DIMENSIONS, the mesh spacing DZ and the time step DT, then includes this.
// The defaults are those of Figure 3.1A. Other parameter sets, each name with --set:
//   Figure 3.1B  Q_U=0.5 K_U=1.2 BASE_UV=-0.5
//   Figure 3.2   FORM=ALTERNATIVE Q_U=0 Q_V=-0.23 K_V=0.87 D_VV=0.01
//   Section 3.2  FORM=PRODUCT Q_V=-1 K_V=1.3 BASE_VU=1
//   Figure 4.1   Q_U=0 Q_V=-0.5
#include "functions.h"

const double ALPHA = 1, BETA = 1, GAMMA = 1, SIGMA = 1;
const double D_UU = 0.05, D_VV = 0.05;

enum Form {
  STANDARD,     // equation 3.1: Duv follows u, and Dvu follows v
  ALTERNATIVE,  // equation 3.2: Duv follows v, and Dvu follows u
  PRODUCT       // equation 3.3, the rho model: Duv is the product of the two, and Dvu = RHO Duv
};
const Form FORM = STANDARD;
const double Q_U = -0.5, K_U = 0.8, BASE_UV = 0;  // Duv = BASE_UV + Q_U hill(u, K_U, HILL_U)
const double Q_V = 0, K_V = 0.8, BASE_VU = 0;     // Dvu = BASE_VU + Q_V hill(v, K_V, HILL_V)
const int HILL_U = 16, HILL_V = 16;
const double RHO = 0.002;  // keep Duv Dvu below D_UU D_VV, or the finest ripples grow fastest

const double NOISE = 0;            // amplitude on both rates of change (section 4.2.1)
const double PARAMETER_NOISE = 0;  // relative amplitude on Duv (section 4.2.2)
const double NOISE_SCALE = 1 / sqrt(pow(DZ, DIMENSIONS) * DT);  // equation 4.1

const double STEADY_U = (BETA + ALPHA * (SIGMA + BETA)) / (SIGMA + SIGMA * GAMMA + BETA);
const double STEADY_V = (1 + GAMMA * (1 + ALPHA)) / (SIGMA + SIGMA * GAMMA + BETA);
const double BUMP = 0.1;  // added to u at the start, to break the symmetry

struct Point { double u, v, Duv, Dvu; };
struct Inflow { double u, v; };  // from the neighbours, times DZ squared

Point point(double u, double v) {
  Point p = {u, v, BASE_UV, BASE_VU};
  if (Q_U != 0) p.Duv += Q_U * hill(FORM == ALTERNATIVE ? v : u, K_U, HILL_U);
  if (Q_V != 0) p.Dvu += Q_V * hill(FORM == ALTERNATIVE ? u : v, K_V, HILL_V);
  if (FORM == PRODUCT) {
    p.Duv *= p.Dvu;
    p.Dvu = RHO * p.Duv;
  }
  if (PARAMETER_NOISE > 0) p.Duv *= 1 + PARAMETER_NOISE * NOISE_SCALE * gaussian();
  return p;
}

// Both points see the same coefficients between them, so one gains what the other loses.
// A point that is its own neighbour exchanges nothing: that makes a wall.
void exchange(Inflow &inflow, const Point &p, const Point &neighbour) {
  double du = neighbour.u - p.u, dv = neighbour.v - p.v;
  inflow.u += D_UU * du + 0.5 * (p.Duv + neighbour.Duv) * dv;
  inflow.v += D_VV * dv + 0.5 * (p.Dvu + neighbour.Dvu) * du;
}

// The reactions' rates of change.
double u_made(const Point &p) { return ALPHA + BETA * p.v - (1 + GAMMA) * p.u; }
double v_made(const Point &p) { return 1 + GAMMA * p.u - (SIGMA + BETA) * p.v; }

// One forward Euler step.
Point advanced(const Point &p, const Inflow &inflow) {
  double du = u_made(p) + inflow.u / (DZ * DZ);
  double dv = v_made(p) + inflow.v / (DZ * DZ);
  if (NOISE > 0) {
    du += NOISE * NOISE_SCALE * gaussian();
    dv += NOISE * NOISE_SCALE * gaussian();
  }
  return point(p.u + DT * du, p.v + DT * dv);
}
