// A growing filament of two types of cell, a lattice, and fields of every shape.
#include <lpfgall.h>

const int WIDTH = 3;
struct Point { float x; float y; };
struct Sites { int u[WIDTH]; Point corners[2]; const char *name; };

module Veg(int);
module Het(int, bool);
module Row(Sites);
module Big(long, Point);
module Mark;

int time = 0;
Point centre = {0.1, 2};
int table[2][2] = {{1, 2}, {3, 4}};

Sites sites(int first) {
  Sites made;
  for (int i = 0; i < WIDTH; i++) made.u[i] = first + i;
  for (int i = 0; i < 2; i++) { made.corners[i].x = i; made.corners[i].y = -first; }
  made.name = "row";
  return made;
}

EndEach: { time += 10; }
derivation length: 3;
axiom: Veg(1) Row(sites(10)) Row(sites(20)) Big(9007199254740993L, centre);

Veg(c): { produce Het(c * 100, true) Veg(c + 1) Mark; }
Het(c, young): { produce Het(c + 1, false); }
Row(s): { s.u[0]++; produce Row(s); }
Big(number, at): { if (time == 0) produce Big(number, at) Big(number + 2, at); }
