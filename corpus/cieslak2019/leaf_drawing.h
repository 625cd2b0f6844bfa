// Draws leaf_margin.l. A cell is a trapezoid on the blade's edge, white to dark blue as its auxin
// rises, with a red lune on each wall that widens with the PIN there.
const float THICKNESS = 16;   // of a drawn cell
const float STALK = 100;      // how far the stalk is drawn beyond the sinks
const float MOST_AUXIN = 60;  // the concentration of the darkest blue
const int WHITE = 0, RED = 3, BLADE = 191, OUTLINE = 13, PALEST_BLUE = 79;  // default colours

// The blade lies at depth 0, with the cells before it and the lunes before them.
void draw_corner(V2f at, float depth) { nproduce MoveTo(at.x, at.y, depth) PP; }

void draw_lune(V2f foot, V2f wall, V2f bulge) {
  nproduce SetColor(RED) SP;
  for (int i = 0; i <= 8; i++)
    draw_corner(foot + wall * (i / 8.0) + bulge * (i * (8 - i) / 16.0), 2);
  nproduce EP;
}

void draw_cell(Side before, Side side, Side after, int auxin, int pin_left, int pin_right) {
  V2f wall1 = outward(before, side) * THICKNESS, wall2 = outward(side, after) * THICKNESS;
  V2f corners[4] = {side.from, side.from + wall1, side.to + wall2, side.to};
  int shade = fmin(16, 16 * auxin / side.length / MOST_AUXIN);
  nproduce SetColor(shade < 2 ? WHITE : PALEST_BLUE + 1 - shade) SP;
  for (int i = 0; i < 4; i++) draw_corner(corners[i], 1);
  nproduce EP SetColor(OUTLINE) SetWidth(0.6) MoveTo(side.to.x, side.to.y, 3);
  for (int i = 0; i < 4; i++) nproduce LineTo(corners[i].x, corners[i].y, 3);

  V2f per_pin = (side.to - side.from) * (0.003 / side.length);
  draw_lune(side.from, wall1, per_pin * pin_left);
  draw_lune(side.to, wall2, per_pin * -pin_right);
}
