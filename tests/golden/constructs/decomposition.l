// Gives: Pair(3) Unit(1)
module Run(int);
module Unit(int);
module Pair(int);
derivation length: 1;
axiom: Run(3);
Unit(a) Unit(b): { produce Pair(a + b - 2); }
decomposition:
maximum depth: 5;
Run(n): { nproduce Unit(n); if (n > 1) nproduce Run(n - 1); produce; }
