// Constructors, static members, conversions and definitions outside the struct.
struct Counter {
  static const int STEP = 3;
  enum Mode { OFF, ON };
  int value = STEP;
  Mode mode = ON;
  static int twice(int n) { return 2 * n; }
  Counter &operator++() { value += STEP; return *this; }
  Counter operator++(int) { Counter old = *this; ++*this; return old; }
  int operator()(int a, int b) const { return value * a + b; }
  int peek() const;
};
int Counter::peek() const { return value; }
struct Length {
  float metres;
  Length(float metres = 1) : metres(metres) {}
  friend Length operator+(Length a, Length b) { return a.metres + b.metres; }
};
struct Shelf { Counter counters[2]; Length width; char label[6]; };
struct Point { int x, y; };
enum class Side { LEFT, RIGHT };
using Pair = Point;
Point flip(Point p) { return {p.y, p.x}; }
struct Big { float cell[20000]; };
Big filled(float v) { Big big; for (int i = 0; i < 20000; i++) big.cell[i] = v + i; return big; }
float sum(Big big) { big.cell[0] += big.cell[19999]; return big.cell[0]; }
Point stepped(const Point &p, int times) {
  Point next;
  next.y = p.x; next.x = p.x + p.y;
  if (times == 0) return next;
  next = stepped(next, times - 1);
  return next;
}
Point either(bool first) { Point a, b; a.x = a.y = 1; b.x = b.y = 2; if (first) return a; return b; }
#define EIGHT(T, p) T p##0, T p##1, T p##2, T p##3, T p##4, T p##5, T p##6, T p##7
#define DIGITS 0, 1, 2, 3, 4, 5, 6, 7
int of_many(EIGHT(int, a), EIGHT(int, b), EIGHT(int, c), EIGHT(int, d)) { return a1 + 10 * d7; }
void report() {
  Point pair = {1, 1};
  for (int i = 0; i < 3; i++) pair = stepped(stepped(pair, i), 0);
  printf("%d %d %d %d\n", pair.x, pair.y, either(false).x, of_many(DIGITS, DIGITS, DIGITS, DIGITS));
  Shelf shelf;
  strcpy(shelf.label, "ab"); strcat(shelf.label, "cd");
  int old = shelf.counters[1]++.value;
  Length total = shelf.width + 2.5f;
  Pair points[] = {1, 2, {3, 4}, flip({5, 6})};
  points[0] = flip(points[0]);
  points[1] = {points[1].y, points[1].x};
  Side side = Side::RIGHT;
  printf("%d %d %d %d\n", old, shelf.counters[1].peek(), shelf.counters[0](2, 1), Counter::twice(Counter::STEP));
  printf("%g %s %d %d\n", total.metres, shelf.label, (int) sizeof(Shelf), side == Side::RIGHT);
  for (int i = 0; i < 3; i++) printf("(%d,%d)", points[i].x, points[i].y);
  Big big = filled(1);
  float both = sum(big) + sum(filled(2));
  printf(" %g %g\n", both, big.cell[0]);
}
