// The parameters of anabaena_threshold.l and anabaena_threshold_ode.l, from Cieslak (2006),
// section 6.4.1. A cell divides at length 1.
const float SHORT = 0.38196;  // the length of the shorter daughter
const float GROWTH = 0.01;
const float DIFFUSION = 1;      // of the nitrogen compound, through a wall
const float DECAY = 0.2;        // in vegetative cells
const float FIXATION = 10;      // how fast a heterocyst fills
const float FULL = 0.64;        // the concentration in a full heterocyst
const float STARVED = 0.05;     // at this concentration a young cell becomes a heterocyst
const float YOUNG = 1 - SHORT;  // the greatest length of a young cell
const float BAR_SCALE = 6;      // the height of a drawn bar at concentration 1
