// One more segment at each step, with a frame on request after every third.
#include <lpfgall.h>
module Tip;
EndEach: { if (StepNo() % 3 == 0) DisplayFrame(); }
derivation length: 10;
axiom: SetWidth(0.5) Tip;
Tip(): { produce F(1) Right(8) Tip; }
interpretation:
Tip(): { produce SetColor(2) Sphere(0.4); }
