// <ctype.h>, and what the compiler does not itself know of <string.h> and <stdlib.h>.

// A test that holds gives the same nonzero number as in the GNU C library.
int isdigit(int c) { return c >= '0' && c <= '9'; }
int isupper(int c) { return c >= 'A' && c <= 'Z' ? 256 : 0; }
int islower(int c) { return c >= 'a' && c <= 'z' ? 512 : 0; }
int isalpha(int c) { return (c | 32) >= 'a' && (c | 32) <= 'z' ? 1024 : 0; }
int isalnum(int c) { return isalpha(c) || isdigit(c) ? 8 : 0; }
int isxdigit(int c) { return isdigit(c) || ((c | 32) >= 'a' && (c | 32) <= 'f') ? 4096 : 0; }
int isspace(int c) { return c == ' ' || (c >= 9 && c <= 13) ? 8192 : 0; }
int isblank(int c) { return c == ' ' || c == '\t'; }
int isprint(int c) { return c >= 32 && c < 127 ? 16384 : 0; }
int isgraph(int c) { return c > 32 && c < 127 ? 32768 : 0; }
int iscntrl(int c) { return (c >= 0 && c < 32) || c == 127 ? 2 : 0; }
int ispunct(int c) { return isgraph(c) && !isalnum(c) ? 4 : 0; }
int toupper(int c) { return islower(c) ? c - 32 : c; }
int tolower(int c) { return isupper(c) ? c + 32 : c; }

int memcmp(const void *a, const void *b, size_t count) {
  const unsigned char *x = (const unsigned char *) a, *y = (const unsigned char *) b;
  for (size_t i = 0; i < count; i++) if (x[i] != y[i]) return x[i] - y[i];
  return 0;
}
void *memchr(const void *block, int byte, size_t count) {
  for (size_t i = 0; i < count; i++) if (((const char *) block)[i] == (char) byte) return (char *) block + i;
  return 0;
}
size_t strnlen(const char *text, size_t most) { size_t n = 0; while (n < most && text[n]) n++; return n; }
char *strncpy(char *target, const char *text, size_t count) {
  size_t length = strnlen(text, count);
  for (size_t i = 0; i < count; i++) target[i] = i < length ? text[i] : 0;
  return target;
}
char *strncat(char *target, const char *text, size_t most) {
  size_t length = strnlen(text, most);
  strncpy(target + strlen(target), text, length)[length] = 0;
  return target;
}
char *strdup(const char *text) { return strcpy((char *) malloc(strlen(text) + 1), text); }
char *strchr(const char *text, int letter) {
  for (;; text++) {
    if (*text == (char) letter) return (char *) text;
    if (!*text) return 0;
  }
}
char *strrchr(const char *text, int letter) {
  for (long i = strlen(text); i >= 0; i--) if (text[i] == (char) letter) return (char *) text + i;
  return 0;
}
char *strstr(const char *text, const char *part) {
  for (size_t length = strlen(part); strncmp(text, part, length) != 0; text++) if (!*text) return 0;
  return (char *) text;
}
size_t strspn(const char *text, const char *set) { size_t n = 0; while (text[n] && strchr(set, text[n])) n++; return n; }
size_t strcspn(const char *text, const char *set) { size_t n = 0; while (!strchr(set, text[n])) n++; return n; }
char *strpbrk(const char *text, const char *set) { text += strcspn(text, set); return *text ? (char *) text : 0; }
char *strtok_r(char *text, const char *separators, char **rest) {
  if (!text) text = *rest;
  text += strspn(text, separators);
  *rest = text + strcspn(text, separators);
  if (**rest) *(*rest)++ = 0;
  return *text ? text : 0;
}
char *strtok(char *text, const char *separators) { static char *rest; return strtok_r(text, separators, &rest); }
int strncasecmp(const char *a, const char *b, size_t most) {
  for (size_t i = 0; i < most; i++) {
    int order = tolower((unsigned char) a[i]) - tolower((unsigned char) b[i]);
    if (order || !a[i]) return order;
  }
  return 0;
}
int strcasecmp(const char *a, const char *b) { return strncasecmp(a, b, -1); }
int strcoll(const char *a, const char *b) { return strcmp(a, b); }

int __digit(int c) { return isdigit(c) ? c - '0' : isalpha(c) ? (c | 32) - 'a' + 10 : 99; }
unsigned long __magnitude(const char *text, char **end, int base, bool &is_negative, bool &overflows) {
  const char *at = text;
  while (isspace(*at)) at++;
  is_negative = *at == '-';
  if (*at == '-' || *at == '+') at++;
  if ((base == 0 || base == 16) && at[0] == '0' && (at[1] | 32) == 'x' && isxdigit(at[2])) at += 2, base = 16;
  if (base == 0) base = *at == '0' ? 8 : 10;
  unsigned long size = 0;
  for (overflows = false; __digit(*at) < base; text = ++at) {
    overflows |= size > (ULONG_MAX - __digit(*at)) / base;
    size = size * base + __digit(*at);
  }
  if (end) *end = (char *) text;
  return size;
}
unsigned long strtoul(const char *text, char **end, int base) {
  bool is_negative, overflows;
  unsigned long size = __magnitude(text, end, base, is_negative, overflows);
  return overflows ? ULONG_MAX : is_negative ? -size : size;
}
long strtol(const char *text, char **end, int base) {
  bool is_negative, overflows;
  unsigned long size = __magnitude(text, end, base, is_negative, overflows);
  if (overflows || size > LONG_MAX) return is_negative ? LONG_MIN : LONG_MAX;
  return is_negative ? -size : size;
}
long strtoll(const char *text, char **end, int base) { return strtol(text, end, base); }
unsigned long strtoull(const char *text, char **end, int base) { return strtoul(text, end, base); }
long atol(const char *text) { return strtol(text, 0, 10); }
long atoll(const char *text) { return strtol(text, 0, 10); }
double __real(const char *text, char **end, bool is_single) {
  long used;
  double number = __parse_real(&used, text, is_single);
  if (end) *end = (char *) text + used;
  return number;
}
double strtod(const char *text, char **end) { return __real(text, end, false); }
float strtof(const char *text, char **end) { return __real(text, end, true); }
long double strtold(const char *text, char **end) { __real(text, end, false); return __parse_long(text); }
double nan(const char *) { return NAN; }
float nanf(const char *) { return NAN; }
bool isnormal(double x) { return isfinite(x) && fabs(x) >= DBL_MIN; }
bool isnormal(float x) { return isfinite(x) && fabs(x) >= FLT_MIN; }
int finite(double x) { return isfinite(x); }

struct div_t { int quot, rem; };
struct ldiv_t { long quot, rem; };
div_t div(int a, int b) { return {a / b, a % b}; }
ldiv_t ldiv(long a, long b) { return {a / b, a % b}; }
void abort() { __fail("the model called abort"); }

// The GNU C library merges, so equal items keep their order.
template <class T> void qsort(T *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
  if (count < 2) return;
  long unit = __units(items, size), half = count / 2 * unit, whole = count * unit, a = 0, b = half, made = 0;
  qsort(items, count / 2, size, compare);
  qsort(items + half, count - count / 2, size, compare);
  T *merged = __allocate(items, whole);
  for (; a < half; made += unit) {
    long &from = b == whole || compare(items + a, items + b) <= 0 ? a : b;
    __copy(merged + made, items + from, unit);
    from += unit;
  }
  __copy(items, merged, made);
  __release(merged);
}
template <class T> void *bsearch(const void *key, const T *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
  for (size_t low = 0, high = count; low < high;) {
    size_t middle = (low + high) / 2;
    const T *item = items + middle * __units(items, size);
    int order = compare(key, item);
    if (order == 0) return (void *) item;
    if (order < 0) high = middle; else low = middle + 1;
  }
  return 0;
}

long random() { return rand(); }
void srandom(unsigned seed) { srand(seed); }
unsigned long __state48 = __run_key();
unsigned long __next48() { return __state48 = (__state48 * 0x5DEECE66D + 11) & 0xFFFFFFFFFFFF; }
void srand48(long seed) { __state48 = ((seed & 0xFFFFFFFF) << 16 | 0x330E) ^ __run_key(); }
double drand48() { return __next48() / 281474976710656.0; }
long lrand48() { return __next48() >> 17; }
long mrand48() { return (int) (__next48() >> 16); }
