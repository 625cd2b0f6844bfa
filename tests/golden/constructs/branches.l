// Gives: N(6) SB Left(30) N(2) EB N(3)
module N(int);
derivation length: 1;
axiom: N(1) SB Left(30) N(2) EB N(3) Cut N(4);
ignore: Left;
N(n) > SB() N(lateral) EB(): { int apical; if (InRightContext(N(apical))) produce N(n + lateral + apical); }
