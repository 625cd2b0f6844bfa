// The activator-substrate system of shell.l and shell_ode.l: stripes, or with -D AMORIA the waves
// of Amoria undulata. The parameters are those of Cieslak (2006), section 6.3.2, who follows
// Fowler, Meinhardt and Prusinkiewicz (1992).
#ifdef AMORIA
const float CONVERSION = 0.1;  // of substrate into activator (rho)
const float BASAL = 0.005;     // the part of it that needs no activator (rho_0)
const float SATURATION = 1;    // of autocatalysis (kappa)
const float ACTIVATOR_DECAY = 0.1;
const float ACTIVATOR_DIFFUSION = 0.004;
const float SUBSTRATE_DIFFUSION = 0;
const float LEAST_SUPPLY = 0.02;  // of substrate (sigma)
const float MOST_SUPPLY = 0.032;
#else
const float CONVERSION = 0.01;
const float BASAL = 0.001;
const float SATURATION = 0;
const float ACTIVATOR_DECAY = 0.01;
const float ACTIVATOR_DIFFUSION = 0.002;
const float SUBSTRATE_DIFFUSION = 0.4;
const float LEAST_SUPPLY = 0.015;
const float MOST_SUPPLY = 0.015;
#endif
const float SUBSTRATE_DECAY = 0;
const int CELLS = 100;
const float WAVES = 3;  // of supply, along the shell's edge

float supply_at(int cell) {
  float wave = sin(6.2831853 * WAVES * (cell + 1) / CELLS);
  return LEAST_SUPPLY + (MOST_SUPPLY - LEAST_SUPPLY) * (1 + wave) / 2;
}

// The rate at which substrate becomes activator, at a given concentration of activator.
float conversion_at(float level) {
  return CONVERSION * (level * level / (1 + SATURATION * level * level) + BASAL);
}
