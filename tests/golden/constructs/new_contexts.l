// Gives: A(10) A(9) A(6)
module A(int);
StartEach: { if (StepNo() == 2) Backward(); }
derivation length: 2;
axiom: A(1) A(2) A(3);
A(left) << A(n): produce A(left + n);
A(n) >> A(right): produce A(n + right);
