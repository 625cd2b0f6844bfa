// Inheritance, templates, namespaces, lambdas, function pointers, unions, the heap and exceptions.
namespace geo {
  const double unit = 2;
  namespace deep { int count = 3; int twice(int n) { return 2 * n; } }
  struct Point { double x, y; };
  double norm(const Point &p) { return std::sqrt(p.x * p.x + p.y * p.y); }
  enum Side : unsigned char { LEFT = 1, RIGHT };
}
namespace { int hidden = 4; }
int count = 9;
extern int later;
extern "C" { int plain(int); }
int plain(int n) { return n + later; }
int later = 5;

class Shape {
public:
  static int made;
  Shape() { made++; }
  virtual ~Shape() { printf("~Shape(%s) ", name()); }
  virtual double area() const = 0;
  virtual const char *name() const { return "shape"; }
  virtual Shape *clone() const = 0;
  friend bool operator<(const Shape &a, const Shape &b) { return a.area() < b.area(); }
  struct Tag { int id; };
};
int Shape::made = 0;
class Box : public Shape {
protected:
  double w, h;
public:
  Box(double w, double h) : w(w), h(h) {}
  ~Box() override { printf("~Box "); }
  double area() const override { return w * h; }
  const char *name() const { return "box"; }
  Box *clone() const { return new Box(*this); }
};
struct Square final : Box { explicit Square(double s) : Box(s, s) {} double area() const { return Box::area() + 0.5; } };

template <class T, int N = 2> class Ring {
  T items[N]; int at;
public:
  typedef T value_type;
  static int rings;
  Ring() : items(), at(0) { rings++; }
  void put(const T &item);
  template <class U> U total() const;
  T &operator[](int i) { return items[i % N]; }
  friend int size(const Ring &) { return N; }
};
template <class T, int N> int Ring<T, N>::rings = 10;
template <class T, int N> void Ring<T, N>::put(const T &item) { items[at++ % N] = item; }
template <class T, int N> template <class U> U Ring<T, N>::total() const { U sum = 0; for (T item : items) sum += item; return sum; }
template <class T> struct Kind { static const char *name() { return "any"; } };
template <class T> struct Kind<T *> { static const char *name() { return "pointer"; } };
template <> struct Kind<int> { static const char *name() { return "int"; } };
template <int N> struct Factorial { enum { value = N * Factorial<N - 1>::value }; };
template <> struct Factorial<0> { enum { value = 1 }; };
template <typename T> T biggest(T a, T b);
template <class T, size_t N> int length(T (&)[N]) { return N; }
template <class T> const char *which(const T &) { return "general"; }
template <class T> const char *which(T *) { return "pointer"; }
template <> const char *which<double>(const double &) { return "double"; }
template <class C> typename C::value_type first(C &c) { return c[0]; }
template <class A, class B> auto add(A a, B b) -> decltype(a + b) { return a + b; }
int all() { return 0; }
template <class T, class... R> int all(T one, R... rest) { return one + all(rest...) + sizeof...(rest); }
template <class T> using Two = Ring<T, 2>;
constexpr int square(int n) { return n * n; }
static_assert(square(3) == 9, "squares");

typedef double (*Curve)(double);
double half(double x) { return x / 2; }
double apply(double f(double), double x) { return f(x); }
struct Meter { double value; operator double() const { return value; } };
struct Counter { int &total; mutable int looks; Counter(int &t) : total(t), looks(0) {} void add(int n) { auto f = [this](int k) { total += k; }; f(n); } int look() const { return ++looks; } };
union Bits { float real; unsigned whole; unsigned char bytes[4]; };
struct Tagged { int tag; union { int i; double d; }; };
struct Node { int value; Node *next; struct Tree *tree; };
struct Tree { Node root; Tree *kids[2]; };
int ascending(const void *a, const void *b) { return *(const int *) a - *(const int *) b; }
double mean(int n, ...) { va_list rest; va_start(rest, n); double s = 0; for (int i = 0; i < n; i++) s += va_arg(rest, double); va_end(rest); return s / n; }
void say(const char *format, ...) { char text[80]; va_list rest; va_start(rest, format); vsnprintf(text, sizeof text, format, rest); va_end(rest); puts(text); }

struct Loud { int n; Loud(int n) : n(n) { if (n < 0) throw n; } ~Loud() { printf("~%d ", n); } };
struct Both { Loud a, b; Both() : a(1), b(-2) {} };
struct Mine : std::runtime_error { int code; Mine(int c) : std::runtime_error("mine"), code(c) {} };
int risky(int n) { Loud l(n); if (n == 1) throw Mine(7); if (n == 2) throw "text"; if (n == 3) return std::vector<int>(2).at(5); if (n == 4) throw 2.5; return n; }

void report() {
  using namespace geo::deep;
  geo::Point p = {3, 4};
  printf("%g %d %d %d %d %d %d\n", norm(p) * geo::unit, twice(geo::deep::count), ::count, hidden, plain(1), geo::RIGHT, (int) sizeof(geo::Side));
  Shape *shapes[] = {new Box(2, 3), new Square(2), 0};
  shapes[2] = shapes[0]->clone();
  Shape::Tag tag = {Shape::made};
  for (Shape *s : shapes) printf("%s %g %d %d; ", s->name(), s->area(), dynamic_cast<Square *>(s) != NULL, *s < *shapes[0]);
  printf("%g %d\n", static_cast<Box &>(*shapes[1]).Box::area(), tag.id);
  for (Shape *s : shapes) delete s;
  Ring<float, 3> ring; Two<int> two; ring.put(1.5); ring.put(2.25); two[3] = 4;
  int cells[square(2)] = {4, 1, 3, 2};
  printf("\n%d %g %d %d %g %d\n", ring.total<int>(), ring.total<double>(), size(two), Two<int>::rings, first(ring), length(cells));
  printf("%s %s %s %d %g %d\n", Kind<char>::name(), Kind<int>::name(), Kind<int *>::name(), Factorial<5>::value, biggest<double>(1, 2.5), biggest(3, 2));
  printf("%s %s %s %g %d\n", which(1), which(&p), which(1.0), add(1, 0.5), all(1, 2, 3));
  Curve curves[] = {half, &half, sqrt, [](double x) { return x + 1; }};
  double (*chosen)(double) = curves[2];
  for (Curve c : curves) printf("%g ", (*c)(9));
  Meter m = {1.5}; int total = 0, step = 2;
  auto bump = [&total, step](int times) { total += step * times; return total; };
  auto next = [=]() mutable { return ++step; };
  std::function<int(int)> fib = [&](int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); };
  bump(2); next(); Counter counter(total); counter.add(10); counter.look();
  printf("%g %g %g %d %d %d %d %d\n", apply(half, 3), chosen(4), m * 2 + sqrt(m), total, next(), step, fib(10), counter.look());
  Bits bits; bits.real = 1; Tagged t; t.d = 0.5;
  printf("%x %d %g %d %d\n", bits.whole, bits.bytes[3], t.d, (int) sizeof(Tagged), (int) sizeof(Node));
  Node *head = NULL;
  for (int i = 0; i < 3; i++) { Node *n = (Node *) malloc(sizeof *n); n->value = i; n->next = head; head = n; }
  void *anything = head; Tree *tree = new Tree(); tree->root = *(Node *) anything; tree->root.tree = tree;
  for (Node *n = &tree->root.tree->root; n; n = n->next) printf("%d ", n->value);
  while (head) { Node *n = head->next; free(head); head = n; }
  int **grid = (int **) calloc(2, sizeof(int *)); grid[1] = new int[3]{7, 8}; grid = (int **) realloc(grid, 50 * sizeof(int *));
  float (*rows)[2] = new float[step][2]; rows[1][1] = 3; double scratch[step + 1]; scratch[2] = 6;
  qsort(cells, 4, sizeof(int), ascending);
  long double wide = 1.5L; wide *= 3;
  printf("%d %d %d %g %g %d%d%d%d %g %.2Lf\n", grid[0] == 0, grid[1][1], grid[1][2], rows[1][1], scratch[2], cells[0], cells[1], cells[2], cells[3], mean(2, 1.0, 4.0), wide);
  say("%5.1f|%-4s|%03d|%c|%lu%%", 2.25, "ab", 7, 'x', 12UL);
  for (int n = 0; n < 5; n++) {
    try {
      try { Loud guard(10 + n); printf("%d ", Loud(9).n + risky(n)); }
      catch (const char *text) { printf("%s ", text); throw; }
      catch (std::out_of_range &) { printf("range "); continue; }
    }
    catch (const std::exception &e) { printf("%s%d ", e.what(), dynamic_cast<const Mine &>(e).code); }
    catch (double d) { printf("%g ", d); }
    catch (...) { printf("other "); }
  }
  try { Both both; } catch (int n) { printf("%d\n", n); }
  { std::unique_ptr<Shape> one(new Square(1)); std::shared_ptr<Shape> a = std::make_shared<Box>(1, 2), b = a; printf("%g %ld ", one->area() + b->area(), a.use_count()); }
  puts("");
}
template <typename U> U biggest(U a, U b) { return a < b ? b : a; }
