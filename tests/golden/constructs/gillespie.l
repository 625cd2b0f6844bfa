// Gives: Cell(0) Cell(0) Cell(6)
module Cell(int);
float rate = 1;
Start: { UseGroup(1); }
EndEach: { if (GillespieTime() > 1) rate = 2; }
derivation length: 50;
axiom: Cell(3) Cell(2) Cell(1);
ggroup 1:
Cell(a) Cell(b): { propensity rate * a produce Cell(a - 1) Cell(b + 1); }
