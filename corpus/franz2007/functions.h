// The functions that the open and the closed systems share.

// x^n / (half^n + x^n), by repeated squaring: pow would take most of a run's time.
double hill(double x, double half, int n) {
  double power = 1;
  for (double factor = x / half; n > 0; n >>= 1, factor *= factor)
    if (n & 1) power *= factor;
  return power / (1 + power);
}

// A standard normal deviate, by the Box-Muller transform.
double gaussian() {
  double radius = sqrt(-2 * log(1 - ran(1)));
  return radius * cos(ran(2 * M_PI));
}
