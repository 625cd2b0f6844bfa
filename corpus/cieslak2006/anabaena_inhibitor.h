// The activator-inhibitor system of anabaena_inhibitor.l and anabaena_inhibitor_ode.l, from
// Cieslak (2006), section 6.4.2. A cell stops growing at length 1, and divides unless it is a
// heterocyst.
const float SHORT = 0.45;  // the length of the shorter daughter
const float GROWTH = 0.002;
const float PRODUCTION = 3;      // rho
const float SATURATION = 0.001;  // kappa
const float BASAL_ACTIVATOR = 0.01;
const float BASAL_INHIBITOR = 1;
const float ACTIVATOR_DECAY = 0.1;
const float INHIBITOR_DECAY = 0.45;
const float DIFFUSION = 1;   // of the inhibitor: a coefficient of 0.01 over a wall of 0.01
const float HETEROCYST = 1;  // a cell with a higher concentration of activator is a heterocyst

// The two first cells hold equal amounts in unequal lengths, so only one becomes a heterocyst.
const float FIRST_ACTIVATOR = 0.1;
const float FIRST_INHIBITOR = 1;

// Production in a unit of volume, at concentrations a of activator and h of inhibitor.
float autocatalysis(float a) { return a * a / (1 + SATURATION * a * a); }
float activator_made(float a, float h) {
  return PRODUCTION * (autocatalysis(a) + BASAL_ACTIVATOR) / h;
}
float inhibitor_made(float a) { return PRODUCTION * autocatalysis(a) + BASAL_INHIBITOR; }

// The height of a drawn bar: a logarithm, shifted so that an empty cell has none.
float bar_height(float concentration) { return 0.4 * log(1 + 10 * concentration); }
