// Many figures, in one model so that it is compiled once.
#include <lpfgall.h>
enum { KOCH, POLYGON, TUMBLE, TURNS, PLACES, DEPTH, NESTED, FLAWS, LABELS, BAR, SAMPLER, NOTHING };
int figure = KOCH, n = 0;
char text[20];
module Figure;
module Koch(int, float);
module Numbered(int);
module Axes;
module Next(int);
derivation length: 0;
axiom: Figure;

interpretation:
maximum depth: 20;
Koch(level, d): {
  if (level == 0) produce F(d);
  produce Koch(level - 1, d / 3) Left(60) Koch(level - 1, d / 3) Right(120)
    Koch(level - 1, d / 3) Left(60) Koch(level - 1, d / 3);
}
Numbered(i): { sprintf(text, "cell %d", i); produce Label(text) f(1); }
Axes(): { produce SB MoveTo(0, 0, 0) Orient EB; }
Next(i): { produce MoveTo(2.5 * i, 0, 0) SetHead(0, 1, 0, 0, 0, 1); }
Figure(): {
  if (figure == KOCH) produce Right(90) Koch(n, 1);
  if (figure == POLYGON) {
    nproduce SP;
    for (int i = 0; i < n; i++) nproduce F(1) Left(360.0 / n);
    produce EP;
  }
  if (figure == TUMBLE)
    for (int i = 0; i < n; i += 5)
      nproduce Left(ran(360)) Up(ran(360)) RollR(ran(360))
        RotateXYZ(V3f(ran(1), ran(1), ran(1)), ran(360)) RotateHLU(V3f(1, 2, ran(1)), ran(360));
  if (figure == TURNS)
    produce SB Left(90) Axes EB SB Up(90) Axes EB SB RollL(90) Axes EB SB TurnAround Axes EB
      SB Right(90) RollToVert Axes EB SB RollToVert Axes EB SB SetHead(0, 0, 2, 3, 0, 1) Axes EB
      SB SetHead3f(V3f(5, 0, 0)) Axes EB SB RotateXYZ(V3f(1, 1, 1), 120) Axes EB
      SB RotateHLU(V3f(0, 1, 0), 90) Axes EB SB SetHead(0, 0, 0, 0, 0, 0) Axes EB;
  if (figure == PLACES)
    produce LineTo(1, 2, 3) MoveRel2f(V2f(1, 0)) LineRel3d(V3d(0, 0, 1)) G(1) g(1) SB F(2) EB
      Line2f(V2f(5, 5), V2f(6, 5)) Left(90) SetCoordinateSystem(2) MoveTo(1, 0, 0) LineTo(0, 1, 1);
  if (figure == DEPTH)
    produce MoveTo(0, 0, 2) SetColor(2) CircleFront(1) MoveTo(0, 0, 0) SetColor(3) CircleFront(2)
      SetColor(4) CircleFront(1.5);
  if (figure == NESTED)
    produce SP PP f(1) g(1) SB SP PP Left(90) f(1) Left(90) G(5) PP EP EB Right(90) f(1) EP;
  if (figure == FLAWS)
    produce EB SetColor(300) F(1) SB F(sqrt(-1.0)) Circle(1) EB SP PP Camera Camera;
  if (figure == LABELS) produce Numbered(1) Numbered(2) Label("Zürich \"1\"\n\x01");
  if (figure == BAR) produce SetWidth(2) F(4);
  if (figure == SAMPLER)  // One of everything that the turtle draws, in a row.
    produce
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
  if (figure == NOTHING) produce;
  produce Orient;
}
