// The predefined modules that take no vectors.

// Branches
module SB;
module EB;
module Cut;

// Moves
module F(float);
module G(float);
module f(float);
module g(float);
module MoveTo(float, float, float);
module LineTo(float, float, float);
module SetCoordinateSystem(float);

// Turns, in degrees
module Left(float);
module Right(float);
module Up(float);
module Down(float);
module RollL(float);
module RollR(float);
module TurnAround;
module RollToVert;
module SetHead(float, float, float, float, float, float);

// The pen
module SetColor(int);
module IncColor;
module DecColor;
module SetWidth(float);
module Label(const char *);

// Shapes
module Circle(float);
module CircleFront(float);
module CircleB(float);
module CircleFrontB(float);
module Sphere(float);
module Circle0;
module CircleFront0;
module Sphere0;
module SP;
module PP;
module EP;
module Rhombus(float, float);
module Triangle(float, float);
module Orient;

// Queries
module GetPos(float, float, float);
module GetHead(float, float, float);
module GetLeft(float, float, float);
module GetUp(float, float, float);

// The environment
struct EA20Array {
  float values[20];
  float &operator[](int i) { return values[i]; }
  const float &operator[](int i) const { return values[i]; }
};
module E1(float);
module E2(float, float);
module EA20(EA20Array);

// Only a user's click would insert this
module MouseIns;

// Generalised cylinders
module StartGC;
module PointGC;
module EndGC;
module CurrentContour(int);
module BlendedContour(int, int, float);
module ScaleContour(float, float);
module ContourSides(int);

// Modules that draw only with a view file
module Surface(int, float);
module Surface3(int, float, float, float);
module BSurface(int, float);
module Mesh(int, float);
module Mesh3(int, float, float, float);
module InitSurface(int);
module SurfacePoint(int, int, int);
module DrawSurface(int);
module SetUPrecision(int);
module SetVPrecision(int);
module CurrentTexture(int);
module TextureVCoeff(float);
module SetElasticity(int, float);
module IncElasticity(int);
module DecElasticity(int);
module Elasticity(float);
module Camera;
