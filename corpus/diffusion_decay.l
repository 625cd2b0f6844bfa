// Molecules diffuse from both ends into a row of cells, and decay on the way.
// After Cieslak (2006), "Stochastic Simulation of Pattern Formation", chapter 6 and Figure 6.2.
//
// A hop takes two steps. In the Gillespie step a wall picks a direction, and in the ordinary step
// that follows, the cells beside it pass the molecule. The end cells are reservoirs.
//
// Try: lplusc run corpus/diffusion_decay.l --time 200 --set CELLS=64 --set SUPPLY=10
#include <lpfgall.h>

const int CELLS = 32;
const int SUPPLY = 100;     // molecules in each end cell
const int AT_START = 0;     // molecules in every other cell
const float DIFFUSION = 1;  // hops per molecule, wall and unit of time
const float DECAY = 0.01;   // per molecule and unit of time

module Cell(int);
module Wall(int);  // +1 while a molecule crosses to the right, -1 to the left
module Row;

bool crossing = false;
StartEach: { UseGroup(crossing ? 2 : 1); }
EndEach: { crossing = !crossing; }
derivation length: 2000000;
axiom: Row;

decomposition:
Row(): {
  nproduce Cell(SUPPLY);
  for (int i = 2; i < CELLS; i++) nproduce Wall(0) Cell(AT_START);
  produce Wall(0) Cell(SUPPLY);
}

production:
ggroup 1:
Wall(before) < Cell(molecules) > Wall(after): {
  propensity DECAY * molecules produce Cell(molecules - 1);
}
Cell(on_left) < Wall(flow) > Cell(on_right): {
  propensity DIFFUSION * on_left produce Wall(1);
  propensity DIFFUSION * on_right produce Wall(-1);
}

group 2:
Wall(before) < Cell(molecules) > Wall(after): { produce Cell(molecules + before - after); }
Wall(flow): { produce Wall(0); }
