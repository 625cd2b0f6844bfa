// A filament in which every event divides a cell.
#include <lpfgall.h>

module Cell(int);

Start: { UseGroup(1); }
derivation length: 0;
axiom: Cell(0);

ggroup 1:
Cell(generation): { propensity 1 produce Cell(generation + 1) Cell(generation + 1); }
