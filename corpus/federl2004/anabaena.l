// A growing Anabaena filament, integrated by the Crank-Nicolson method.
// After Federl and Prusinkiewicz (2004), "Solving Differential Equations in Developmental
// Models of Multicellular Structures Expressed Using L-systems", section 4.2 and Figure 1.
//
// Heterocysts make a compound that diffuses and decays. A vegetative cell that runs short of it
// becomes a heterocyst. Each time step solves a tridiagonal system in two derivation steps.
// At Figure 1's long step neighbours run short together; a short step gives single heterocysts.
//
// Try: lplusc run corpus/federl2004/anabaena.l --set DT=0.1 --set DURATION=750
#include <lpfgall.h>

const double DURATION = 600;
const double DT = 28.57;
const double IMPLICIT = 0.5;  // weight of the new state: 0.5 is Crank-Nicolson, 0 forward Euler

const double DIFFUSION = 0.03;       // D
const double DECAY = 0.03;           // mu
const double GROWTH = 0.01;          // r
const double FULL_LENGTH = 1;        // s_max
const double SHORT_SHARE = 0.37;     // k: the left daughter's share of the length
const double SATURATION = 255;       // c_max
const double THRESHOLD = 5;          // c_min
const double HETEROCYST_GROWTH = 0.1;       // r_s
const double HETEROCYST_PRODUCTION = 0.15;  // r_c

const int FIRST_CELLS = 1;  // vegetative, between two heterocysts
const double FIRST_LENGTH = FULL_LENGTH;

struct State {
  double length, concentration;
  bool heterocyst;
  // Between the sweeps: new concentration = offset + coupling * the right neighbour's new one.
  double offset, coupling;
};

module Filament();
module Cell(State);

// One time step of dx/dt = rate * (limit - x).
double relaxed(double x, double limit, double rate) {
  return x + DT * rate * (limit - x) / (1 + IMPLICIT * DT * rate);
}

enum Sweep { ELIMINATE = 1, SUBSTITUTE = 2 };

StartEach: {
  if (StepNo() % 2 == 1) { Forward(); UseGroup(ELIMINATE); }
  else { Backward(); UseGroup(SUBSTITUTE); }
}
derivation length: 2 * int(DURATION / DT + 0.5);
axiom: Filament();

// This sweep keeps the concentrations, so the new left context still has the old one.
group 1:
Cell(left) << Cell(cell) > Cell(right): {
  if (!cell.heterocyst) {
    double c = cell.concentration;
    double rate = DIFFUSION * (left.concentration - 2 * c + right.concentration) - DECAY * c;
    double link = IMPLICIT * DT * DIFFUSION;
    double pivot = 1 + IMPLICIT * DT * DECAY + link * (2 - left.coupling);
    cell.offset = (c + (1 - IMPLICIT) * DT * rate + link * left.offset) / pivot;
    cell.coupling = link / pivot;
    cell.length = relaxed(cell.length, 0, -GROWTH);
    produce Cell(cell);
  }
}
Cell(cell): {  // a heterocyst, which its neighbours do not affect
  cell.offset = relaxed(cell.concentration, SATURATION, HETEROCYST_PRODUCTION);
  cell.coupling = 0;
  cell.length = relaxed(cell.length, FULL_LENGTH, HETEROCYST_GROWTH);
  produce Cell(cell);
}

group 2:
Cell(cell) >> Cell(right): {
  cell.concentration = cell.offset + cell.coupling * right.concentration;
  if (cell.concentration < THRESHOLD) cell.heterocyst = true;
  if (cell.heterocyst || cell.length < FULL_LENGTH) produce Cell(cell);
  State sister = cell;
  cell.length *= SHORT_SHARE;
  sister.length *= 1 - SHORT_SHARE;
  produce Cell(cell) Cell(sister);
}
Cell(cell): {  // the last
  cell.concentration = cell.offset;
  produce Cell(cell);
}
endgroup

decomposition:
Filament(): {
  State tip = {FULL_LENGTH, SATURATION, true, 0, 0};
  State vegetative = {FIRST_LENGTH, SATURATION, false, 0, 0};
  nproduce Cell(tip);
  for (int i = 0; i < FIRST_CELLS; i++) { nproduce Cell(vegetative); }
  produce Cell(tip);
}
