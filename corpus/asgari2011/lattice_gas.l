// Schloegl's bistable reaction as a lattice gas: the microscopic automaton.
// After Asgari, Ghaemi and Mahjani (2011), "Cellular Automata Simulation of a Bistable
// Reaction-Diffusion System: Microscopic and Macroscopic Approaches", Figures 3 to 5.
//
// A site has five channels, each with at most one particle. In a step the particles move, react
// and are dealt out to the channels anew. A module holds one row of the periodic lattice.
//
// Try: lplusc run corpus/asgari2011/lattice_gas.l --set LAYOUT=HALVES --set TABLE=2
#include <lpfgall.h>
#include "schloegl.h"

const int SIZE = 150;  // sites along a side; Figure 3 has 500
const double K = 0.1;
const int TABLE = 1;   // 1: each reaction has its own chance; 2: only their net effect has one

const int CHANNELS = 5;
enum Channel { NORTH = 1, EAST = 2, SOUTH = 4, WEST = 8, REST = 16 };

struct Sites {
  float x[SIZE];       // the share of a site's channels that are occupied
  int occupied[SIZE];  // a bit for each of them
};

module Lattice();
module Row(Sites);

double gain[CHANNELS + 1], loss[CHANNELS + 1];  // chances, by the number of particles
int particles[1 << CHANNELS];                   // in each set of channels
int ways[CHANNELS + 1], arrangement[CHANNELS + 1][10];  // the sets with so many particles

// A term in x^n of the rate law acts on the chance that n distinct channels are all occupied.
void tabulate_reactions() {
  for (int n = 0; n <= CHANNELS; n++) {
    double one = n / 5.0, two = one * (n - 1) / 4, three = two * (n - 2) / 3;
    gain[n] = CHANNELS * K * (LOW * MIDDLE * HIGH + (LOW + MIDDLE + HIGH) * two);
    loss[n] = CHANNELS * K * ((LOW * MIDDLE + LOW * HIGH + MIDDLE * HIGH) * one + three);
    if (TABLE == 2 || n == CHANNELS) {  // a full site cannot gain
      double cancelled = gain[n] < loss[n] ? gain[n] : loss[n];
      gain[n] -= cancelled;
      loss[n] -= cancelled;
    }
  }
  gain[CHANNELS] = 0;
}

void tabulate_arrangements() {
  for (int bits = 0; bits < 1 << CHANNELS; bits++) {
    int n = bits == 0 ? 0 : particles[bits >> 1] + (bits & 1);
    particles[bits] = n;
    arrangement[n][ways[n]++] = bits;
  }
}

void deal(Sites &sites, int i, int n) {
  sites.x[i] = float(n) / CHANNELS;
  sites.occupied[i] = arrangement[n][int(ran(ways[n]))];
}

Start: { tabulate_reactions(); tabulate_arrangements(); }
ring L-system: 1;
derivation length: 1000;
axiom: Lattice();

Row(north) < Row(row) > Row(south): {
  Sites next;
  for (int i = 0; i < SIZE; i++) {
    int west = i > 0 ? i - 1 : SIZE - 1, east = i < SIZE - 1 ? i + 1 : 0;
    int n = particles[(south.occupied[i] & NORTH) | (north.occupied[i] & SOUTH) |
                      (row.occupied[west] & EAST) | (row.occupied[east] & WEST) |
                      (row.occupied[i] & REST)];
    double draw = ran(1);
    if (draw < gain[n]) n++;
    else if (draw < gain[n] + loss[n]) n--;
    deal(next, i, n);
  }
  produce Row(next);
}

decomposition:
Lattice(): {
  Sites row;
  for (int j = 0; j < SIZE; j++) {
    for (int i = 0; i < SIZE; i++) {
      int n = 0;
      for (int channel = 0; channel < CHANNELS; channel++) n += ran(1) < first_x((i + 0.5) / SIZE);
      deal(row, i, n);
    }
    nproduce Row(row);
  }
  produce;
}
