// Draws a filament of Anabaena from left to right: green vegetative cells, red heterocysts, and
// grey bars for concentrations.
const float THICKNESS = 0.4;
const int GREEN = 2, RED = 3, GREY = 10;

// A bar up from the middle of the cell that starts here, or down if its height is negative.
void draw_bar(float length, float height) {
  nproduce SB SetColor(GREY) SetWidth(0.2) MoveRel2f(V2f(length / 2, height < 0 ? -0.6 : 0.6))
           LineRel2f(V2f(0, height)) EB;
}

// A cell with rounded ends, past which the turtle moves. A heterocyst is all end: a disc.
void draw_cell(float length, bool heterocyst) {
  float reach = 0.47 * length, radius = heterocyst ? reach : fmin(THICKNESS / 2, reach);
  V2f turtle(-length / 2, 0);  // from the cell's centre
  nproduce SetColor(heterocyst ? RED : GREEN) SP;
  for (int i = 0; i < 24; i++) {
    float angle = 6.2831853 * (i + 0.5) / 24, shift = i < 12 ? reach - radius : radius - reach;
    V2f corner(shift + radius * sin(angle), radius * cos(angle));
    nproduce MoveRel2f(corner - turtle) PP;
    turtle = corner;
  }
  nproduce EP MoveRel2f(V2f(length / 2, 0) - turtle);
}
