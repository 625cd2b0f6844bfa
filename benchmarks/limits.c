/* The benchmark's work in plain C, each written for its one model, as a yardstick for the compiler. */
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static uint64_t state = 0x330E;

static double uniform(void) {
  state = (state * 0x5DEECE66D + 11) & ((1ULL << 48) - 1);
  return (int64_t)state * 0x1p-48;
}

/* The direct method. Each function gives its number of events. */

long lotka(double until, int runs) {
  static const int change[3][2] = {{1, 0}, {-1, 1}, {0, -1}};
  long events = 0;
  while (runs--) {
    int prey = 1000, predators = 1000;
    for (double time = 0;; events++) {
      double first = 10.0 * prey, second = first + 0.01 * prey * predators;
      double total = second + 10.0 * predators, target = total * uniform();
      if (total == 0 || (time -= log(1 - uniform()) / total) > until) break;
      int chosen = (first < target) + (second < target);
      prey += change[chosen][0];
      predators += change[chosen][1];
    }
  }
  return events;
}

long vilar(double until, int runs, const int change[16][9]) {
  enum { Da, Dr, Dpa, Dpr, Ma, Mr, A, R, C };
  long events = 0;
  while (runs--) {
    int n[9] = {1, 1};
    for (double time = 0;; events++) {
      double sums[16] = {n[Da] * n[A], n[Dr] * n[A], 50.0 * n[Dpa], 100.0 * n[Dpr],
                         50.0 * n[Da], 0.01 * n[Dr], 500.0 * n[Dpa], 50.0 * n[Dpr],
                         50.0 * n[Ma], 5.0 * n[Mr], 2.0 * n[A] * n[R], n[C],
                         10.0 * n[Ma], 0.5 * n[Mr], n[A], 0.2 * n[R]};
      for (int k = 1; k < 16; k++) sums[k] += sums[k - 1];
      double target = sums[15] * uniform();
      if ((time -= log(1 - uniform()) / sums[15]) > until) break;
      int chosen = 0;
      for (int k = 0; k < 15; k++) chosen += sums[k] < target;
      for (int k = 0; k < 9; k++) n[k] += change[chosen][k];
    }
  }
  return events;
}

static void set_leaf(double *tree, size_t node, double value) {
  for (tree[node] = value; node > 1; node /= 2) tree[node / 2] = tree[node] + tree[node ^ 1];
}

/* A binary tree of the walls' propensities. */
long row(double until, int cells) {
  size_t leaves = 1;
  while (leaves < (size_t)cells) leaves *= 2;
  double *tree = calloc(2 * leaves, sizeof *tree);
  int *n = malloc(cells * sizeof *n);
  for (int i = 0; i < cells; i++) n[i] = 50;
  for (int i = 0; i < cells - 1; i++) tree[leaves + i] = 100;
  for (size_t node = leaves - 1; node > 0; node--) tree[node] = tree[2 * node] + tree[2 * node + 1];
  long events = 0;
  for (double time = 0;; events++) {
    double target = tree[1] * uniform();
    if ((time -= log(1 - uniform()) / tree[1]) > until) break;
    size_t node = 1;
    while (node < leaves) {
      int right = tree[2 * node] < target;
      target -= right * tree[2 * node];
      node = 2 * node + right;
    }
    int wall = node - leaves, flow = target <= n[wall] ? 1 : -1;
    if (wall > 0) n[wall] -= flow;
    if (wall < cells - 2) n[wall + 1] += flow;
    for (int i = wall - 1; i <= wall + 1; i++)
      if (i >= 0 && i < cells - 1) set_leaf(tree, leaves + i, n[i] + n[i + 1]);
  }
  free(tree);
  free(n);
  return events;
}

/* The arithmetic of corpus/franz2007 without its noise and variants. As there, the parameters can
   be changed at run time. */

typedef struct { double u, v, Duv, Dvu; } Point;

double ALPHA = 1, BETA = 1, GAMMA = 1, SIGMA = 1, D_UU = 0.05, D_VV = 0.05, Q_U = -0.5, K_U = 0.8;
int HILL_U = 16;

static void exchange(double inflow[2], const Point *p, const Point *neighbour) {
  double du = neighbour->u - p->u, dv = neighbour->v - p->v;
  inflow[0] += D_UU * du + 0.5 * (p->Duv + neighbour->Duv) * dv;
  inflow[1] += D_VV * dv + 0.5 * (p->Dvu + neighbour->Dvu) * du;
}

static Point advanced(const Point *p, const double inflow[2], double dz, double dt) {
  double u = p->u + dt * (ALPHA + BETA * p->v - (1 + GAMMA) * p->u + inflow[0] / (dz * dz));
  double v = p->v + dt * (1 + GAMMA * p->u - (SIGMA + BETA) * p->v + inflow[1] / (dz * dz));
  double power = 1, factor = u / K_U;
  for (int n = HILL_U; n > 0; n >>= 1, factor *= factor)
    if (n & 1) power *= factor;
  return (Point){u, v, Q_U * (power / (1 + power)), 0};
}

/* `steps` must be even, so that the result ends in `old`. A line is one row. */
void cross_diffusion(Point *old, Point *new, int rows, int size, int steps, double dz, double dt) {
  while (steps--) {
    for (int j = 0; j < rows; j++)
      for (int i = 0; i < size; i++) {
        const Point *p = old + j * size + i;
        double inflow[2] = {0, 0};
        if (j > 0) exchange(inflow, p, p - size);
        if (j < rows - 1) exchange(inflow, p, p + size);
        if (i > 0) exchange(inflow, p, p - 1);
        if (i < size - 1) exchange(inflow, p, p + 1);
        new[j * size + i] = advanced(p, inflow, dz, dt);
      }
    Point *swapped = old;
    old = new, new = swapped;
  }
}

typedef struct { double below, diagonal, above, constant, coupling, x; } Equation;

/* Thomas's algorithm, in place. Each solution is two steps. */
void tridiagonal(Equation *e, int size, int steps) {
  for (; steps > 0; steps -= 2) {
    e[0].coupling = e[0].above / e[0].diagonal;
    e[0].x = e[0].constant / e[0].diagonal;
    for (int i = 1; i < size; i++) {
      double pivot = e[i].diagonal - e[i].below * e[i - 1].coupling;
      e[i].coupling = e[i].above / pivot;
      e[i].x = (e[i].constant - e[i].below * e[i - 1].x) / pivot;
    }
    for (int i = size - 2; i >= 0; i--) e[i].x -= e[i].coupling * e[i + 1].x;
  }
}

/* Every rate anew after each event, rounded to float as in lpfg, and each cell's sum kept. */

static long choose_cell(const double *rates, int cells, double total, double *time) {
  double target = total * uniform();
  *time -= log(1 - uniform()) / total;
  long cell = 0;
  while (cell + 64 < cells) {
    double block = rates[cells + cell / 64];
    if (target <= block) break;
    target -= block, cell += 64;
  }
  while (cell + 1 < cells && (target -= rates[cell]) > 0) cell++;
  return cell;
}

static double add_blocks(double *rates, int cells) {
  double total = 0;
  for (int start = 0; start < cells; start += 64) {
    double lanes[8] = {0};
    for (int at = start; at + 8 <= cells && at < start + 64; at += 8)
      for (int k = 0; k < 8; k++) lanes[k] += rates[at + k];
    double block = 0;
    for (int k = 0; k < 8; k++) block += lanes[k];
    total += rates[cells + start / 64] = block;
  }
  return total;
}

long rescans(int cells, int events, int by_daylight) {
  int *a = malloc(cells * sizeof *a), pool = 50 * cells;
  double *rates = malloc(2 * cells * sizeof *rates), time = 0;
  for (int at = 0; at < cells; at++) a[at] = 50;
  for (int event = 0; event < events; event++) {
    float birth = by_daylight ? 5 * (1 + sin(time)) : (float)pool / cells;
    if (by_daylight) {
      for (int at = 0; at + 1 < cells; at++)
        rates[at] = (double)(float)a[at] + (float)a[at + 1] + birth + (float)(0.1 * a[at]);
      rates[cells - 1] = (double)birth + (float)(0.1 * a[cells - 1]);
    } else {
      for (int at = 0; at < cells; at++) rates[at] = (double)birth + (float)a[at];
    }
    long cell = choose_cell(rates, cells, add_blocks(rates, cells), &time);
    int change = uniform() < 0.5 ? 1 : -1;
    a[cell] += change, pool -= change;
  }
  free(a), free(rates);
  return events;
}
