// Surfaces that a model builds or changes.

#define POINTWISE(Surface, N) \
  void Scale(const V3f &by) { \
    for (int n = 0; n < N; n++) points[n].Set(points[n].x * by.x, points[n].y * by.y, points[n].z * by.z); \
  } \
  Surface operator*(float k) const { \
    Surface scaled = *this; \
    for (int n = 0; n < N; n++) scaled.points[n] *= k; \
    return scaled; \
  } \
  Surface operator+(const Surface &other) const { \
    Surface sum = *this; \
    for (int n = 0; n < N; n++) sum.points[n] += other.points[n]; \
    return sum; \
  }

// One Bezier patch.
struct SurfaceObj {
  V3f points[16];
  void Set(int n, const V3f &point) { points[n] = point; }
  void Set(int n, const float *xyz) { points[n].Set(xyz[0], xyz[1], xyz[2]); }
  V3f Get(int n) const { return points[n]; }
  POINTWISE(SurfaceObj, 16)
};

// A B-spline surface, whose rows and columns reach as far as the points that were set.
#define B_SPLINE_SURFACE(Surface, SIDE) \
  struct Surface { \
    V3f points[SIDE * SIDE]; \
    int rows, columns; \
    void Set(int i, int j, const V3f &point) { \
      points[i * SIDE + j] = point; \
      if (i >= rows) rows = i + 1; \
      if (j >= columns) columns = j + 1; \
    } \
    V3f Get(int i, int j) const { return points[i * SIDE + j]; } \
    POINTWISE(Surface, SIDE * SIDE) \
  }; \
  Surface operator*(float k, const Surface &surface) { return surface * k; }

SurfaceObj operator*(float k, const SurfaceObj &surface) { return surface * k; }
B_SPLINE_SURFACE(BsurfaceObjS, 10)
B_SPLINE_SURFACE(BsurfaceObjM, 32)

module DSurface(SurfaceObj);
module DBSurfaceS(BsurfaceObjS);
module DBSurfaceM(BsurfaceObjM);
