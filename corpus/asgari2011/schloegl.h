// Schloegl's bistable reaction, dx/dt = -K (x - LOW) (x - MIDDLE) (x - HIGH), and its first states.
// LOW and HIGH are stable. HIGH invades LOW when MIDDLE is nearer to LOW.

const double LOW = 0.05;
const double MIDDLE = 0.15;
const double HIGH = 0.5;

enum Layout { UNIFORM, HALVES };
const Layout LAYOUT = UNIFORM;
const double FIRST_X = MIDDLE;  // of the uniform layout

// HALVES is a band of HIGH down the middle of LOW. `across` runs from 0 to 1.
double first_x(double across) {
  if (LAYOUT == UNIFORM) return FIRST_X;
  return across >= 0.25 && across < 0.75 ? HIGH : LOW;
}
