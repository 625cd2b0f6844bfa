// Gives: Pot(1,3)
const int ORDER = 2;
module Pot(int, int);
Start: { UseGroup(1); }
derivation length: 10;
axiom: Pot(7, 0);
ggroup 1:
Pot(single, pairs): { propensity single * (single - 1) produce Pot(single - ORDER, pairs + 1); }
