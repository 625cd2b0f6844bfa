// The geometry of leaf_margin.l: a polygon with one side for each cell, clockwise from the stalk.
// The paper gives no rates of growth. These were chosen to make five lobes by time 26.
const float GROWTH_INTERVAL = 0.5;
const float WIDENING = 0.07;  // relative rates at which the whole blade expands
const float LENGTHENING = 0.03;
const float PUSH = 0.15;      // outward speed at an auxin concentration of 1
const float SMOOTHING = 0.4;  // draws a corner into line with its neighbours
const int FIRST_CELLS = 8;    // with the two sinks, which form the stalk
const float FIRST_LENGTH = 21;

struct Side {
  V2f from, to;
  float length;
  bool sink;
};

Side between(V2f from, V2f to) {
  Side side;
  side.from = from;
  side.to = to;
  side.length = (to - from).Length();
  side.sink = false;
  return side;
}

// The primordium is a regular polygon about the origin, open at the bottom for the stalk.
V2f first_corner(int i) {
  float half_turn = 3.14159265 / (FIRST_CELLS - 1), angle = (2 * i + 1) * half_turn;
  return V2f(-sin(angle), -cos(angle)) * (FIRST_LENGTH / 2 / sin(half_turn));
}

Side first_side(int i) {
  Side side = between(first_corner(i - 1), first_corner(i));
  if (i == 0) side.from = side.to - V2f(0, FIRST_LENGTH);
  if (i == FIRST_CELLS - 1) side.to = side.from - V2f(0, FIRST_LENGTH);
  side.sink = i == 0 || i == FIRST_CELLS - 1;
  return side;
}

// The unit normal at the corner between two sides.
V2f outward(Side first, Side second) {
  V2f along = second.to - first.from;
  return V2f(-along.y, along.x) / along.Length();
}

// Where that corner lies after one interval of growth. The stalk stays put.
V2f moved_corner(Side first, int first_auxin, Side second, int second_auxin) {
  V2f corner = first.to;
  if (first.sink || second.sink) return corner;
  float level = (first_auxin + second_auxin) / (first.length + second.length);
  V2f velocity = V2f(WIDENING * corner.x, LENGTHENING * corner.y);
  velocity += outward(first, second) * (PUSH * level);
  velocity += ((first.from + second.to) * 0.5 - corner) * SMOOTHING;
  return corner + velocity * GROWTH_INTERVAL;
}
