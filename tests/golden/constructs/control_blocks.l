// Gives: A(111)
module A(int);
int phase = 1;
Start: { phase = 0; }
StartEach: { UseGroup(phase); }
EndEach: { if (++phase == 3) Stop(); }
End: { printf("%d steps\n", StepNo()); }
derivation length: 9;
axiom: A(0);
A(n): { produce A(n + 1); }
group 1:
A(n): { produce A(n + 10); }
group 2:
A(n): { produce A(n + 100); }
