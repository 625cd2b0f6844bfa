// Gives: N(-3,-1,4294967295,0.33333334,44)
module N(int, int, unsigned, float, char);
derivation length: 1;
axiom: N(-7, 2, 0, 1, 100);
N(a, b, u, x, c): { produce N(a / b, a % b, u - 1, x / (b + 1), c * 3); }
