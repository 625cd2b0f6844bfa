// <random>. Without a run's seed, each generator and distribution draws what it does with g++.

namespace std {

struct random_device {
  typedef unsigned result_type;
  static constexpr unsigned min() { return 0; }
  static constexpr unsigned max() { return UINT_MAX; }
  unsigned operator()() {
    static unsigned long state;
    state = (state + __run_key() + __clock(0) + 1) * 0x9E3779B97F4A7C15;
    return state >> 32;
  }
};

// Matsumoto and Nishimura's generator, on words of W bits.
template <int W> class __twister {
  static const int N = W == 32 ? 624 : 312, M = W == 32 ? 397 : 156;
  unsigned long _words[N];
  int _next;
public:
  typedef unsigned long result_type;
  static const unsigned long default_seed = 5489;
  static constexpr unsigned long min() { return 0; }
  static constexpr unsigned long max() { return ULONG_MAX >> (64 - W); }
  explicit __twister(unsigned long start = 5489) { seed(start); }
  void seed(unsigned long start = 5489) {
    unsigned long key = __run_key(), factor = W == 32 ? 1812433253 : 6364136223846793005;
    _words[0] = (start ^ key) & max();
    for (int i = 1; i < N; i++) _words[i] = (factor * (_words[i - 1] ^ _words[i - 1] >> (W - 2)) + i + (key >> 32)) & max();
    _next = 0;
  }
  unsigned long operator()() {
    int here = _next;
    _next = here + 1 < N ? here + 1 : 0;
    unsigned long y = (_words[here] & ~0x7FFFFFFFUL) | (_words[_next] & 0x7FFFFFFF);
    y = _words[here] = _words[here + M < N ? here + M : here + M - N] ^ y >> 1 ^ (y & 1) * (W == 32 ? 0x9908B0DF : 0xB5026F5AA96619E9);
    y ^= W == 32 ? y >> 11 : y >> 29 & 0x5555555555555555;
    y ^= W == 32 ? y << 7 & 0x9D2C5680 : y << 17 & 0x71D67FFFEDA60000;
    y ^= W == 32 ? y << 15 & 0xEFC60000 : y << 37 & 0xFFF7EEE000000000;
    return y ^ y >> (W == 32 ? 18 : 43);
  }
  void discard(unsigned long count) { while (count-- > 0) (*this)(); }
};
typedef __twister<32> mt19937;
typedef __twister<64> mt19937_64;

// Park and Miller's generator.
template <long Factor> class __lehmer {
  unsigned long _state;
public:
  typedef unsigned long result_type;
  static constexpr unsigned long min() { return 1; }
  static constexpr unsigned long max() { return INT_MAX - 1; }
  explicit __lehmer(unsigned long start = 1) { seed(start); }
  void seed(unsigned long start = 1) { _state = std::max((start ^ __run_key()) % INT_MAX, 1UL); }
  unsigned long operator()() { return _state = _state * Factor % INT_MAX; }
  void discard(unsigned long count) { while (count-- > 0) (*this)(); }
};
typedef __lehmer<16807> minstd_rand0;
typedef __lehmer<48271> minstd_rand;
typedef minstd_rand0 default_random_engine;

// In [0, 1), from as many draws as fill the type's digits.
template <class T, class G> T __uniform(G &generator) {
  double range = (double) (generator.max() - generator.min()) + 1;
  T sum = 0, scale = 1;
  for (int bits = sizeof(T) == 4 ? 24 : 53; bits > 0; bits -= ilogb(range)) {
    sum += T(generator() - generator.min()) * scale;
    scale *= range;
  }
  return sum < scale ? sum / scale : 1 - numeric_limits<T>::epsilon() / 2;
}
template <class T, size_t Bits, class G> T generate_canonical(G &generator) { return __uniform<T>(generator); }

unsigned long __high_product(unsigned long a, unsigned long b) {
  unsigned long low = UINT_MAX, middle = (a >> 32) * (b & low) + ((a & low) * (b & low) >> 32);
  return (a >> 32) * (b >> 32) + (middle >> 32) + (((a & low) * (b >> 32) + (middle & low)) >> 32);
}
// From 0 to `most`. A generator of whole words uses Lemire's method.
template <class G> unsigned long __up_to(G &generator, unsigned long most) {
  unsigned long range = generator.max() - generator.min(), count = most + 1, drawn;
  if (range == most) return generator() - generator.min();
  if (range < most) {
    for (;;) {
      unsigned long high = (range + 1) * __up_to(generator, most / (range + 1));
      drawn = high + (generator() - generator.min());
      if (drawn <= most && drawn >= high) return drawn;
    }
  }
  if (range == UINT_MAX || range == ULONG_MAX) {
    do drawn = generator(); while ((drawn * count & range) < count && (drawn * count & range) < (-count & range) % count);
    return range == UINT_MAX ? drawn * count >> 32 : __high_product(drawn, count);
  }
  do drawn = generator() - generator.min(); while (drawn >= count * (range / count));
  return drawn / (range / count);
}

#define TWO_PARAMETERS(Self, P, first, first_default, second, second_default) \
  typedef T result_type; \
  struct param_type { P one, other; param_type(P one = first_default, P other = second_default) : one(one), other(other) {} }; \
  P _##first, _##second; \
  explicit Self(P first = first_default, P second = second_default) : _##first(first), _##second(second) {} \
  void param(const param_type &given) { _##first = given.one; _##second = given.other; } \
  template <class G> T operator()(G &generator, const param_type &given) { \
    param_type own(_##first, _##second); \
    param(given); \
    T drawn = (*this)(generator); \
    param(own); \
    return drawn; \
  } \
  P first() const { return _##first; } \
  P second() const { return _##second; }
#define ONE_PARAMETER(Self, P, name, usual) \
  P _##name; \
  explicit Self(P name = usual) : _##name(name) {} \
  P name() const { return _##name; } \
  void reset() {}

template <class T = int> struct uniform_int_distribution {
  TWO_PARAMETERS(uniform_int_distribution, T, a, 0, b, numeric_limits<T>::max())
  T min() const { return _a; }
  T max() const { return _b; }
  void reset() {}
  template <class G> T operator()(G &generator) { return _a + __up_to(generator, (unsigned long) _b - _a); }
};
template <class T = double> struct uniform_real_distribution {
  TWO_PARAMETERS(uniform_real_distribution, T, a, 0, b, 1)
  T min() const { return _a; }
  T max() const { return _b; }
  void reset() {}
  template <class G> T operator()(G &generator) { return __uniform<T>(generator) * (_b - _a) + _a; }
};
struct bernoulli_distribution {
  ONE_PARAMETER(bernoulli_distribution, double, p, 0.5)
  template <class G> bool operator()(G &generator) { return __uniform<double>(generator) < _p; }
};
template <class T = double> struct exponential_distribution {
  ONE_PARAMETER(exponential_distribution, T, lambda, 1)
  template <class G> T operator()(G &generator) { return -log(1 - __uniform<T>(generator)) / _lambda; }
};
// Marsaglia's polar method, which gives two at a time.
template <class T = double> struct normal_distribution {
  TWO_PARAMETERS(normal_distribution, T, mean, 0, stddev, 1)
  T _spare;
  bool _has_spare;
  void reset() { _has_spare = false; }
  template <class G> T operator()(G &generator) {
    if (!(_has_spare = !_has_spare)) return _spare * _stddev + _mean;
    T x, y, square;
    do {
      x = 2 * __uniform<T>(generator) - 1;
      y = 2 * __uniform<T>(generator) - 1;
      square = x * x + y * y;
    } while (square > 1 || square == 0);
    T scale = sqrt(-2 * log(square) / square);
    _spare = x * scale;
    return y * scale * _stddev + _mean;
  }
};
template <class T = double> struct lognormal_distribution {
  TWO_PARAMETERS(lognormal_distribution, T, m, 0, s, 1)
  normal_distribution<T> _normal;
  template <class G> T operator()(G &generator) { return exp(_s * _normal(generator) + _m); }
};
// Marsaglia and Tsang's method.
template <class T = double> struct gamma_distribution {
  TWO_PARAMETERS(gamma_distribution, T, alpha, 1, beta, 1)
  normal_distribution<T> _normal;
  template <class G> T operator()(G &generator) {
    T d = (_alpha < 1 ? _alpha + 1 : _alpha) - T(1) / 3, c = 1 / sqrt(9 * d), n, v, u;
    do {
      do v = 1 + c * (n = _normal(generator)); while (v <= 0);
      v = v * v * v;
      u = __uniform<T>(generator);
    } while (u > 1 - 0.0331 * n * n * n * n && log(u) > 0.5 * n * n + d * (1.0 - v + log(v)));
    if (_alpha >= 1) return d * v * _beta;
    do u = __uniform<T>(generator); while (u == 0);
    return pow(u, 1 / _alpha) * d * v * _beta;
  }
};
template <class T = double> struct chi_squared_distribution {
  gamma_distribution<T> _gamma;
  explicit chi_squared_distribution(T n = 1) : _gamma(n / 2) {}
  template <class G> T operator()(G &generator) { return 2 * _gamma(generator); }
};
template <class T = double> struct weibull_distribution {
  TWO_PARAMETERS(weibull_distribution, T, a, 1, b, 1)
  template <class G> T operator()(G &generator) { return _b * pow(-log(1 - __uniform<T>(generator)), 1 / _a); }
};
template <class T = double> struct cauchy_distribution {
  TWO_PARAMETERS(cauchy_distribution, T, a, 0, b, 1)
  template <class G> T operator()(G &generator) {
    T u;
    do u = __uniform<T>(generator); while (u == T(0.5));
    return _a + _b * tan(T(M_PI) * u);
  }
};
template <class T = int> struct geometric_distribution {
  ONE_PARAMETER(geometric_distribution, double, p, 0.5)
  template <class G> T operator()(G &generator) { return floor(log(1 - __uniform<double>(generator)) / log(1 - _p)); }
};
// A large mean is taken in parts, which is exact, but not g++'s way.
template <class T = int> struct poisson_distribution {
  ONE_PARAMETER(poisson_distribution, double, mean, 1)
  template <class G> T operator()(G &generator) {
    T count = 0;
    for (double left = _mean; left > 0; left -= 500)
      for (double product = 1, least = exp(-fmin(left, 500)); (product *= __uniform<double>(generator)) > least;) count++;
    return count;
  }
};
// By waiting times, as with g++ where fewer than 8 successes, or failures, are expected.
template <class T = int> struct binomial_distribution {
  T _t;
  double _p;
  explicit binomial_distribution(T t = 1, double p = 0.5) : _t(t), _p(p) {}
  T t() const { return _t; }
  double p() const { return _p; }
  template <class G> T operator()(G &generator) {
    double limit = -log(1 - (_p <= 0.5 ? _p : 1 - _p)), waited = 0;
    T count = 0;
    while (count < _t && (waited += -log(1 - __uniform<double>(generator)) / (_t - count)) <= limit) count++;
    return _p <= 0.5 ? count : _t - count;
  }
};
template <class T = int> struct discrete_distribution {
  vector<double> _shares, _sums;
  discrete_distribution() {}
  discrete_distribution(initializer_list<double> weights) : discrete_distribution(weights.begin(), weights.end()) {}
  template <class I> discrete_distribution(I first, I last) : _shares(first, last) {
    double total = accumulate(_shares.begin(), _shares.end(), 0.0), sum = 0;
    for (double &share : _shares) _sums.push_back(sum += share /= total);
  }
  vector<double> probabilities() const { return _shares; }
  template <class G> T operator()(G &generator) {
    return _sums.size() < 2 ? 0 : lower_bound(_sums.begin(), _sums.end() - 1, __uniform<double>(generator)) - _sums.begin();
  }
};

// Where the generator's range allows, one draw places two items.
template <class I, class G> void shuffle(I first, I last, G &&generator) {
  unsigned long count = last - first, i = 1;
  bool in_pairs = count > 0 && (generator.max() - generator.min()) / count >= count;
  for (; i < count && (!in_pairs || (i == 1 && count % 2 == 0)); i++) swap(first[i], first[__up_to(generator, i)]);
  for (; i < count; i += 2) {
    unsigned long both = __up_to(generator, (i + 1) * (i + 2) - 1);
    swap(first[i], first[both / (i + 2)]);
    swap(first[i + 1], first[both % (i + 2)]);
  }
}

}
