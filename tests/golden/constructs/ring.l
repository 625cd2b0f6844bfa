// Gives: A(5) A(4) A(3)
module A(int);
derivation length: 1;
ring L-system: 1;
axiom: A(1) A(2) A(3);
A(left) < A(n) > A(right): { produce A(left + right); }
