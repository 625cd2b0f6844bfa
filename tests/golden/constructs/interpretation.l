// Gives: Stem(2) GetPos(0,4,0)
module Stem(float);
derivation length: 1;
axiom: Stem(2) GetPos(0, 0, 0);
GetPos(x, y, z): { produce GetPos(x, y, z); }
interpretation:
Stem(length): { produce F(2 * length); }
