// The first state of a walled square, on any mesh. The model defines LENGTH, then includes this.
const double BUMP_WIDTH = 0.4;

// With these, a cosine of so many half waves takes the place of the bump: a mode of linear theory.
const int MODE_X = 0, MODE_Y = 0;

// A mesh may not fit the square exactly, so it gives its own height.
Point first_point(double x, double y, double height) {
  double mode = cos(M_PI * MODE_X * x / LENGTH) * cos(M_PI * MODE_Y * y / height);
  if (MODE_X > 0 || MODE_Y > 0) return point(STEADY_U + BUMP * mode, STEADY_V);
  x -= LENGTH / 2;
  y -= height / 2;
  bool bumped = sqrt(x * x + y * y) < BUMP_WIDTH / 2;
  return point(STEADY_U + (bumped ? BUMP : 0), STEADY_V);
}
