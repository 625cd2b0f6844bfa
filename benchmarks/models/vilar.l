// The genetic oscillator of Vilar, Kueh, Barkai and Leibler (2002): 9 species, 16 reactions.
#include <lpfgall.h>

const float alphaA = 50, alphaAp = 500, alphaR = 0.01, alphaRp = 50, betaA = 50, betaR = 5;
const float deltaMA = 10, deltaMR = 0.5, deltaA = 1, deltaR = 0.2;
const float gammaA = 1, gammaR = 1, gammaC = 2, thetaA = 50, thetaR = 100;

module Cell(int, int, int, int, int, int, int, int, int);

Start: { UseGroup(1); }
derivation length: 0;
axiom: Cell(1, 1, 0, 0, 0, 0, 0, 0, 0);

ggroup 1:
Cell(Da, Dr, Dpa, Dpr, Ma, Mr, A, R, C): {
  propensity gammaA * Da * A produce Cell(Da - 1, Dr, Dpa + 1, Dpr, Ma, Mr, A - 1, R, C);
  propensity gammaR * Dr * A produce Cell(Da, Dr - 1, Dpa, Dpr + 1, Ma, Mr, A - 1, R, C);
  propensity thetaA * Dpa produce Cell(Da + 1, Dr, Dpa - 1, Dpr, Ma, Mr, A + 1, R, C);
  propensity thetaR * Dpr produce Cell(Da, Dr + 1, Dpa, Dpr - 1, Ma, Mr, A + 1, R, C);
  propensity alphaA * Da produce Cell(Da, Dr, Dpa, Dpr, Ma + 1, Mr, A, R, C);
  propensity alphaR * Dr produce Cell(Da, Dr, Dpa, Dpr, Ma, Mr + 1, A, R, C);
  propensity alphaAp * Dpa produce Cell(Da, Dr, Dpa, Dpr, Ma + 1, Mr, A, R, C);
  propensity alphaRp * Dpr produce Cell(Da, Dr, Dpa, Dpr, Ma, Mr + 1, A, R, C);
  propensity betaA * Ma produce Cell(Da, Dr, Dpa, Dpr, Ma, Mr, A + 1, R, C);
  propensity betaR * Mr produce Cell(Da, Dr, Dpa, Dpr, Ma, Mr, A, R + 1, C);
  propensity gammaC * A * R produce Cell(Da, Dr, Dpa, Dpr, Ma, Mr, A - 1, R - 1, C + 1);
  propensity deltaA * C produce Cell(Da, Dr, Dpa, Dpr, Ma, Mr, A, R + 1, C - 1);
  propensity deltaMA * Ma produce Cell(Da, Dr, Dpa, Dpr, Ma - 1, Mr, A, R, C);
  propensity deltaMR * Mr produce Cell(Da, Dr, Dpa, Dpr, Ma, Mr - 1, A, R, C);
  propensity deltaA * A produce Cell(Da, Dr, Dpa, Dpr, Ma, Mr, A - 1, R, C);
  propensity deltaR * R produce Cell(Da, Dr, Dpa, Dpr, Ma, Mr, A, R - 1, C);
}
