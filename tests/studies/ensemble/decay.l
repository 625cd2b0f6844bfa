// Decay, with switches for all that can happen to a run of an ensemble.
#include <lpfgall.h>
#include <stdio.h>

const int A0 = 100;
const double MU = 0.5;
const double FAILS = 0;    // the share of runs that divide by zero
const double HANGS = 0;    // the share of runs that never end
const int STOP_AT = -1;    // molecules
const bool TALKS = false;
const int WORK = 0;        // random numbers to draw before the run

double luck = 0;
module Cell(int);

Start: {
  UseGroup(1);
  SeedGillespie(100);
  luck = ran(1);
  for (int i = 0; i < WORK; i++) ran(1);
  while (luck < HANGS) ran(1);
  if (luck < FAILS) luck = 1 / (A0 - A0 * (luck < 1));
}
End: {
  if (TALKS) {
    printf("%.17g\n", luck);
    FILE *log = fopen("log.txt", "w");
    fprintf(log, "%.17g\n", luck);
    fclose(log);
    UseGroup(7);
  }
}
derivation length: 10;
axiom: Cell(A0);

ggroup 1:
Cell(A): { propensity MU * A produce Cell(A - 1); }

decomposition:
Cell(A): { if (A == STOP_AT) Stop(); }
