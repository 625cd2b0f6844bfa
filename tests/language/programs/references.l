// Pointers and references beyond the conformance cases.
struct Pool { int level[3]; int &operator[](int i) { return level[i]; } };
float first[3] = {1, 2, 3}, second[3];
float *current = first, *next = second;
const char *names[] = {"root", "shoot"};
int low = 1, high = 2;
int &larger(int &a, int &b) { return a > b ? a : b; }
void advance(const char **text) { ++*text; }
int length(const char *text) { int n = 0; while (*text++) n++; return n; }
int boxed(int n) { int *p = &n; *p += 4; return n; }
int stale(const int &n) { low++; return n; }
void report() {
  larger(low, high) += 10;
  (low > 5 ? low : high)++;
  Pool pool = {};
  pool[1] = 7; pool[1]++;
  for (int turn = 0; turn < 3; turn++) {
    for (float *p = current, *q = next; p != current + 3; ++p) *q++ = *p * 2;
    std::swap(current, next);
  }
  const char *name = names[1];
  advance(&name);
  float *last = &first[2];
  printf("%d %d %d %g %s %d %d\n", low, high, pool[1], current[2], name, length(name), (int) (last - first));
  printf("%d %d %g\n", boxed(1), stale(low), last[-1]);
  int sum = 0;
  for (auto &cell : pool.level) cell += 2;
  for (int cell : pool.level) sum += cell;
  printf("%d %d\n", sum, !current);
}
