// One of everything that the turtle draws, in a row.
#include <lpfgall.h>
module Next(int);
derivation length: 0;
axiom:
  Next(0) SetColor(1) F(1) Left(60) F(1) Label("a<b & $x^2$")
  Next(1) SB SetColor(2) SetWidth(0.4) F(1) Right(70) F(1) Left(120) F(1) EB
  Next(2) SetColor(3) Circle(0.6) f(1.5) CircleB(0.6) f(1.5) Up(60) Circle(0.6)
  Next(3) SetColor(4) Up(60) CircleFront(0.6) MoveRel2f(V2f(0, 1.5)) CircleFrontB(0.6)
          MoveRel2f(V2f(0, 1.5)) Sphere(0.6)
  Next(4) SetColor(5) Rhombus(2, 1) f(2.5) Triangle(1, 0.75)
  Next(5) SetColor(6) SP f(2) Right(90) f(0.5) Right(90) f(1.5) Left(90) f(1) Right(90) f(0.5)
          Right(90) f(1.5) EP
  Next(6) SB SetColor(7) SetWidth(0.8) StartGC SetWidth(0.5) F(1) Right(30) SetWidth(0.3) F(1)
          Left(60) SetWidth(0) F(1) EndGC EB
  Next(7) Orient CurrentContour(1) Surface(0, 1) Surface(1, 2);
interpretation:
Next(n): { produce MoveTo(2.5 * n, 0, 0) SetHead(0, 1, 0, 0, 0, 1); }
