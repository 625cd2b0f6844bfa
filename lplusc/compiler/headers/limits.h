// <limits>

namespace std {

template <class T> struct numeric_limits;
template <class T> struct numeric_limits<const T> : numeric_limits<T> {};

#define LIMITS(T, INTEGER, LEAST, LOWEST, MOST, EPSILON, DIGITS, DECIMALS, ENOUGH) \
  template <> struct numeric_limits<T> { \
    static const bool is_specialized = true, is_integer = INTEGER, is_signed = LOWEST < 0; \
    static const bool has_infinity = !INTEGER, has_quiet_NaN = !INTEGER; \
    static const int digits = DIGITS, digits10 = DECIMALS, max_digits10 = ENOUGH; \
    static constexpr T min() { return LEAST; } \
    static constexpr T lowest() { return LOWEST; } \
    static constexpr T max() { return MOST; } \
    static constexpr T epsilon() { return EPSILON; } \
    static constexpr T denorm_min() { return (T) LEAST * (T) EPSILON; } \
    static constexpr T infinity() { return INTEGER ? 0 : INFINITY; } \
    static constexpr T quiet_NaN() { return INTEGER ? 0 : NAN; } \
  };
#define INTEGER_LIMITS(T, LEAST, MOST, DIGITS) LIMITS(T, true, LEAST, LEAST, MOST, 0, DIGITS, DIGITS * 30103 / 100000, 0)

INTEGER_LIMITS(bool, 0, 1, 1)
INTEGER_LIMITS(char, CHAR_MIN, CHAR_MAX, 7)
INTEGER_LIMITS(unsigned char, 0, UCHAR_MAX, 8)
INTEGER_LIMITS(short, SHRT_MIN, SHRT_MAX, 15)
INTEGER_LIMITS(unsigned short, 0, USHRT_MAX, 16)
INTEGER_LIMITS(int, INT_MIN, INT_MAX, 31)
INTEGER_LIMITS(unsigned, 0, UINT_MAX, 32)
INTEGER_LIMITS(long, LONG_MIN, LONG_MAX, 63)
INTEGER_LIMITS(unsigned long, 0, ULONG_MAX, 64)
LIMITS(float, false, FLT_MIN, -FLT_MAX, FLT_MAX, FLT_EPSILON, 24, 6, 9)
LIMITS(double, false, DBL_MIN, -DBL_MAX, DBL_MAX, DBL_EPSILON, 53, 15, 17)
LIMITS(long double, false, LDBL_MIN, -LDBL_MAX, LDBL_MAX, LDBL_EPSILON, 64, 18, 21)

}
