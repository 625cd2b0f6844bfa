// Three of four windows, whose rules draw random numbers.
#include <lpfgall.h>
module Figure;
Start: { UseView(Wide); UseView(Small); UseView(Last); }
derivation length: 0;
axiom: Figure;

interpretation:
vgroup Wide:
Figure(): { produce SetColor(2) Right(90) F(2) Left(60 + ran(60)) F(1) Circle(0.3); }
vgroup Small:
Figure(): { produce SetColor(3) Left(ran(90)) Triangle(1, 1); }
vgroup Last:
Figure(): { produce SetColor(4) Left(ran(90)) Rhombus(2, 1); }
