// Gives: N(1) SB N(0) EB N(0)
module N(int);
Start: { UseGroup(1); }
derivation length: 9;
axiom: N(1) SB N(2) EB N(3);
ggroup 1:
N(parent) < N(n): { propensity parent * n produce N(n - 1); }
