// A random tree of NODES nodes, whose signal levels answer to their parents and children.
#include <lpfgall.h>

const int NODES = 10000;

module Node(int);
module Seed;

void grow(int nodes) {
  while (nodes > 0) {
    nproduce F(1) Node(ran(4));
    int lateral = ran(0.6 * --nodes);
    if (lateral > 0) {
      nproduce SB Left(30);
      grow(lateral);
      nproduce EB;
    }
    nodes -= lateral;
  }
}

Start: { UseGroup(1); }
derivation length: 0;
axiom: Seed;
ignore: F Left;

decomposition:
Seed(): { grow(NODES); produce; }

production:
ggroup 1:
Node(parent) < Node(level): {
  propensity 0.5 + parent produce Node((level + 1) % 4);
}
Node(level) > SB() Node(lateral) EB() Node(apical): {
  propensity 0.25 * (lateral + apical) produce Node((level + 3) % 4);
}
