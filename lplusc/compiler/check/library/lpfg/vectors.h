// The vector types, and the predefined modules that take them.

struct V2d;
struct V3d;

#define VECTOR_METHODS(V, T) \
  T Length() const { return std::sqrt(*this * *this); } \
  V &Normalize() { return *this /= Length(); } \
  V Normalized() const { V unit = *this; return unit.Normalize(); } \
  V &operator+=(const V &v) { return *this = *this + v; } \
  V &operator-=(const V &v) { return *this = *this - v; } \
  V &operator*=(T k) { return *this = *this * k; } \
  V &operator/=(T k) { return *this = *this / k; }

// With one version for each type of number, none is ambiguous with that of another vector.
#define TIMES(K, V) V operator*(K k, const V &v) { return v * k; }
#define VECTOR_FUNCTIONS(V, T) \
  TIMES(float, V) TIMES(double, V) TIMES(int, V) TIMES(unsigned, V) \
  TIMES(long, V) TIMES(unsigned long, V) \
  V Normalize(const V &v) { return v.Normalized(); }

#define PLANE_VECTOR(V, T, Other) \
  struct V { \
    T x, y; \
    V() {} \
    V(T x, T y) : x(x), y(y) {} \
    V(const Other &v); \
    void Set(T x, T y) { *this = V(x, y); } \
    V operator+(const V &v) const { return V(x + v.x, y + v.y); } \
    V operator-(const V &v) const { return V(x - v.x, y - v.y); } \
    V operator-() const { return V(-x, -y); } \
    V operator*(T k) const { return V(x * k, y * k); } \
    V operator/(T k) const { return V(x / k, y / k); } \
    T operator*(const V &v) const { return x * v.x + y * v.y; } \
    VECTOR_METHODS(V, T) \
  }; \
  VECTOR_FUNCTIONS(V, T)

#define SPACE_VECTOR(V, T, Other) \
  struct V { \
    T x, y, z; \
    V() {} \
    V(T x, T y, T z) : x(x), y(y), z(z) {} \
    V(const V2f &v) : x(v.x), y(v.y) {} \
    V(const V2d &v) : x(v.x), y(v.y) {} \
    double operator[](int i) const { return i == 0 ? x : i == 1 ? y : z; } \
    V(const Other &v); \
    void Set(T x, T y, T z) { *this = V(x, y, z); } \
    V operator+(const V &v) const { return V(x + v.x, y + v.y, z + v.z); } \
    V operator-(const V &v) const { return V(x - v.x, y - v.y, z - v.z); } \
    V operator-() const { return V(-x, -y, -z); } \
    V operator*(T k) const { return V(x * k, y * k, z * k); } \
    V operator/(T k) const { return V(x / k, y / k, z / k); } \
    T operator*(const V &v) const { return x * v.x + y * v.y + z * v.z; } \
    V operator%(const V &v) const { return V(y * v.z - z * v.y, z * v.x - x * v.z, x * v.y - y * v.x); } \
    VECTOR_METHODS(V, T) \
  }; \
  VECTOR_FUNCTIONS(V, T)

PLANE_VECTOR(V2f, float, V2d)
PLANE_VECTOR(V2d, double, V2f)
SPACE_VECTOR(V3f, float, V3d)
SPACE_VECTOR(V3d, double, V3f)

V2f::V2f(const V2d &v) : x(v.x), y(v.y) {}
V2d::V2d(const V2f &v) : x(v.x), y(v.y) {}
V3f::V3f(const V3d &v) : x(v.x), y(v.y), z(v.z) {}
V3d::V3d(const V3f &v) : x(v.x), y(v.y), z(v.z) {}

template <class T> struct V2t;
template <class T> struct V3t;
typedef V2f V2tf;
typedef V2d V2td;
typedef V3f V3tf;
typedef V3d V3td;

#define VECTOR_MODULES(X) \
  module MoveTo##X(V##X); module MoveRel##X(V##X); \
  module LineTo##X(V##X); module LineRel##X(V##X); module Line##X(V##X, V##X);

VECTOR_MODULES(2f)
VECTOR_MODULES(2d)
VECTOR_MODULES(3f)
VECTOR_MODULES(3d)
module SetHead3f(V3f);
module Rotate(V3f, float);
module RotateXYZ(V3f, float);
module RotateHLU(V3f, float);
module ContourNormal(V3f);
module SetTropismDirection3f(V3f);
