// Every construction, copy, move and destruction shows.
struct T {
  int n;
  T(int n = 0) : n(n) { printf("+%d ", n); }
  T(const T &o) : n(o.n) { printf("copy%d ", n); }
  T &operator=(const T &o) { printf("%d=%d ", n, o.n); n = o.n; return *this; }
  ~T() { printf("-%d ", n); }
  T plus(const T &o) const { return T(n + o.n); }
  explicit operator bool() const { return n != 0; }
};
struct M {
  int n;
  M(int n) : n(n) {}
  M(const M &o) : n(o.n) { printf("Mcopy "); }
  M(M &&o) noexcept : n(o.n) { o.n = -1; printf("Mmove "); }
  M &operator=(M &&o) { n = o.n; printf("M= "); return *this; }
  ~M() { printf("~M%d ", n); }
};
struct Pair { T a, b[2]; int k = 7; };
struct Wrap : T { T inner; Wrap(int n) : T(n), inner(n + 1) { printf("wrap "); } Wrap() : Wrap(40) {} ~Wrap() { printf("unwrap "); } };
T named(int n) { T t(n); t.n++; return t; }
T either(bool first) { T a(1), b(2); if (first) return a; return b; }
T same(T t) { return t; }
M moved(bool first) { M a(1), b(2); if (first) return a; return b; }
int sum(T a, T b) { return a.n + b.n; }
int early(int n) { T a(n); for (int i = 0; i < 4; i++) { T b(i); if (i == 0) continue; if (i == n) return b.n; if (i == 2) break; } return -1; }
int counted() { static T once(77); return once.n++; }
int jumps(int n) {
  int turns = 0;
again:
  { T t(turns); if (++turns < n) goto again; if (n == 3) goto out; }
  for (int i = 0; i < 3; i++) for (int j = 0; j < 3; j++) { T u(10 * i + j); if (i * j == 1) goto out; }
  turns = 100;
out:
  return turns;
}
int retries() {
  int total = 0;
  for (int i = 0; i < 4; i++) { int k = 0; back: k++; if (i == 1) continue; if (k < i) goto back; if (i == 3) break; total += k; }
  return total;
}
void report() {
  { T a(1), b = a, c = 3; b = c; c = T(9); } puts("");
  { T a = named(4); T b = either(false); T c = same(T(6)); } puts("");
  printf("%d\n", sum(T(1), T(2))); puts("");
  printf("%d ", T(1).plus(T(2)).plus(3).n); puts("");
  { const T &r = T(5); T(6); printf("%d ", r.n); } puts("");
  { Pair p; Pair q = p; q = p; printf("%d ", q.k); } puts("");
  { Wrap w; T sliced = w; Wrap v = w; v = w; } puts("");
  { T row[3] = {1, T(2)}; for (T t : row) printf("%d ", t.n); } puts("");
  for (int i = 0; i < 2; i++) { bool b = i && T(3).n > T(2).n; T t = i ? T(7) : T(8); printf("%d ", b); } puts("");
  printf("%d\n", early(1)); printf("%d\n", early(3));
  for (int i = 0; i < 3; i++) switch (i) { case 0: { T t(20); continue; } case 1: { T t(21); break; } default: T t(22); } puts("");
  { T outer(30); int n = 0; do { T t(n); if (n++ == 0) continue; } while (n < 2); printf("after "); } puts("");
  if (T t = T(1)) printf("yes "); int k = 2; while (T t = T(k)) k--; puts("");
  { T *p = new T(3), *many = new T[2]; delete p; delete[] many; } puts("");
  { M a = moved(true); M b = std::move(a); a = M(5); } puts("");
  printf("%d\n", jumps(3)); printf("%d\n", jumps(1)); printf("%d\n", retries());
  {
    std::vector<T> v; v.push_back(T(1)); v.push_back(2); v.emplace_back(3); puts("");
    v.insert(v.begin(), v[2]); v.erase(v.begin() + 1); puts(""); v.resize(5); v.pop_back(); puts("");
    std::vector<T> w = v, x(2), y(2, T(4)), z = {T(5), T(6)}; w = z; x = v; puts("");
  } puts("");
  { std::vector<M> v; for (int i = 0; i < 3; i++) v.push_back(M(i)); v.erase(v.begin()); } puts("");
  { std::list<T> l; l.push_back(1); l.emplace_front(2); std::map<int, T> m; m[2] = 5; m[1]; m.insert(std::make_pair(3, T(3))); } puts("");
  counted(); printf("%d\n", counted());
}
