// Figures that between them use all that lpfg draws. scenes.toml says how each is viewed.
#include <lpfgall.h>
enum { TREE, SHAPES, POLYGONS, TUBES, PATCHES, SOLIDS, TEXTURES, GLASS, TEXTS, EYE, DICE, FLAWS,
       NET, SMALL_NET, MEDIUM_NET };
int figure = TREE;
float width = 0.3;
BsurfaceObjS small;
BsurfaceObjM medium;
module Figure;
module Tree(int, float);
module At(float, float);
module Tube;
module Notch;
derivation length: 0;
axiom: Figure;

interpretation:
maximum depth: 8;
Tree(n, size): {
  if (n == 0) produce SetColor(3) Sphere(0.25);
  produce SetColor(1 + n % 2) SetWidth(width * size) F(2 * size) RollL(70)
    SB Left(35) Tree(n - 1, 0.7 * size) EB Right(25) Tree(n - 1, 0.8 * size);
}
At(x, y): { produce MoveTo(3 * x, 3 * y, 0) SetHead(0, 1, 0, 0, 0, 1); }
Tube(): {
  produce Down(35) StartGC Left(20) F(1) ScaleContour(1.2, 0.6) RollL(25) Right(50) F(1)
    SetWidth(0.4) F(0.6) EndGC;
}
Notch(): { produce SP PP f(2) Right(120) SetColor(2) f(1) Left(70) f(1) Right(130) Up(10) f(2) EP; }
Figure(): {
  if (figure == TREE) produce Tree(3, 1);
  if (figure == SHAPES)
    produce At(0, 0) Up(40) Circle(1.2) At(1, 0) SetColor(2) ContourSides(5) Left(20) CircleFront(1.2)
      At(2, 0) ContourSides(9) Sphere(1.3) At(0, 1) IncColor Up(150) Rhombus(2, 1.5)
      At(1, 1) DecColor Up(20) Triangle(2, 1.5) At(2, 1) SetColor(1) SetWidth(0.5) CircleFrontB(1)
      At(0, 2) ContourSides(20) SetWidth(2) Sphere0 At(1, 2) Up(180) Circle0;
  if (figure == POLYGONS)
    produce At(0, 0) SB Notch EB At(1, 0) RollL(30) SB Notch EB At(1.6, 1) RollL(150) SB Notch EB
      At(0, 1) SP f(1) SB Left(40) f(1) EB G(2) PP Right(90) g(1) MoveRel2f(V2f(0, -1)) PP EP;
  if (figure == TUBES)
    produce At(0, 0) SB Tube EB At(1, 0) SB CurrentContour(1) SetColor(2) Tube EB
      At(2, 0) SB CurrentContour(2) Tube EB At(0, 1) SB ContourSides(5) Tube EB
      At(1, 1) SB BlendedContour(0, 1, 0.5) Tube EB
      At(2, 1) SB StartGC F(1) SB Left(60) SetWidth(0.3) F(1.5) EB f(0.5) PointGC G(1) EndGC EB
      At(0, 2) SB CurrentContour(3) Tube EB At(1, 2) SB CurrentContour(1) RollL(40) Down(30) F(2) EB
      At(2, 2) ContourSides(9) StartGC F(0.7) CurrentContour(1) F(0.7) CurrentContour(2) F(0.7) EndGC;
  if (figure == PATCHES) {
    nproduce At(0, 0) Surface(0, 1) At(1, 0) SetColor(2) RollL(140) Surface3(0, 2, 0.7, 1)
      At(2, 0) Surface(1, 1) At(0, 1) SB SetUPrecision(2) SetVPrecision(5) Surface(0, 1) EB
      At(1, 1) SetColor(1) DSurface(0.8 * GetSurface(0)) InitSurface(0);
    for (int n = 0; n < 16; n++)
      nproduce MoveTo(5 + 0.6 * (n % 4), 3 + 0.7 * (n / 4), n % 3) SurfacePoint(0, n % 4, n / 4);
    produce DrawSurface(0);
  }
  if (figure == SOLIDS)
    produce At(0, 0) Up(20) BSurface(0, 0.7) At(1.4, 0) SetColor(2) RollL(30) Mesh(0, 1)
      At(0.3, 1.4) Left(20) Mesh3(1, 1, 0.5, 2);
  if (figure == TEXTURES)
    produce SetColor(9) At(0, 0) Surface(2, 1) At(1, 0) CurrentTexture(1) Surface(2, 1)
      At(2, 0) CurrentTexture(0) Surface(1, 1) At(0, 1) SB TextureVCoeff(0.4) Tube EB
      At(1, 1) F(1) F(1.5) At(2, 1.3) Circle(0.6) CurrentTexture(-1) F(1);
  if (figure == GLASS)
    produce Circle(1) MoveTo(1, 0, 2) SetColor(4) Sphere(1) MoveTo(2, 0.5, -1) SetColor(2) Circle(1)
      MoveTo(0.5, 1, -1) SetColor(3) Circle(0.8) MoveTo(2.5, 0, 1) RollL(160) Circle(0.5);
  if (figure == TEXTS)
    produce Circle(0.5) MoveTo(0, 0.6, 1) SetColor(2) Label("</script><b>&x") MoveTo(1, 0.7, 0) SetColor(1)
      Circle(0.2) MoveTo(2, 2, 0) Circle(0.2) MoveTo(0.3, 1.8, -1) SetColor(2) Label("Hamburg")
      MoveTo(1.5, 0, 0) Left(30) Up(30) Orient;
  if (figure == EYE) produce SB Tree(3, 1) EB MoveTo(1, 1, 4) SetHead(-0.2, 0.4, -1, 0, 1, 0.4) Camera;
  if (figure == DICE) {
    for (int n = 0; n < 12; n++) nproduce MoveTo(ran(4), ran(4), 0) SetColor(1 + n % 3) Circle(0.4);
    produce;
  }
  if (figure == NET) produce BSurface(0, 1);
  if (figure == SMALL_NET || figure == MEDIUM_NET) {  // That of net.bs. lpfg crashes on these.
    for (int i = 0; i < 5; i++)
      for (int j = 0; j < 6; j++) {
        small.Set(i, 5 - j, V3f(0.8 * j, i, i * j % 3 * 0.6));
        medium.Set(i, 5 - j, small.Get(i, 5 - j));
      }
    if (figure == SMALL_NET) produce DBSurfaceS(small);
    produce DBSurfaceM(medium);
  }
  if (figure == FLAWS)
    produce Circle(1) SetColor(300) CurrentContour(9) ContourSides(1) CurrentTexture(9) SetUPrecision(99)
      Surface(-1, 1) BSurface(9, 1) Mesh(9, 1) SurfacePoint(0, 4, -1) DBSurfaceS(small) EP
      ContourNormal(V3f(1, 0, 0))
      SB SetWidth(sqrt(-1.0)) F(1) Sphere0 EB SB F(1e38) F(1e38) Mesh(0, 0) Label("far") EB
      SB F(sqrt(-1.0)) Surface(0, 1) SP PP f(1) f(1) f(1) EP Camera EB SP PP;
}
