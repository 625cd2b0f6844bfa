// Gives: Seed(0) Seed(0)
module Seed(int);
Start: { UseGroup(1); }
derivation length: 9;
axiom: Seed(2) Seed(3);
ggroup 1:
Seed(n): { propensity n * (1 + ran(1)) produce Seed(n - 1); }
