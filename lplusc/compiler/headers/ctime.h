// <time.h> and <chrono>. In a run with a seed, every clock stands at 0.

struct tm { int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst; };
struct timeval { long tv_sec, tv_usec; };
struct timespec { long tv_sec, tv_nsec; };

time_t __stored_time(time_t now, time_t *place) { if (place) *place = now; return now; }
clock_t clock() { return __clock(2) / 1000; }
double difftime(time_t later, time_t earlier) { return later - earlier; }
int gettimeofday(timeval *now, void *) { long n = __clock(0); *now = {n / 1000000000, n / 1000 % 1000000}; return 0; }
int getpid() { return 1 + (__clock(0) / 1000 & 0x7FFF); }

tm *gmtime_r(const time_t *time, tm *parts) { __calendar((int *) parts, *time, 0); return parts; }
tm *localtime_r(const time_t *time, tm *parts) { __calendar((int *) parts, *time, 1); return parts; }
time_t mktime(tm *parts) { return __calendar((int *) parts, 0, 2); }
tm __parts_of_time;
tm *gmtime(const time_t *time) { return gmtime_r(time, &__parts_of_time); }
tm *localtime(const time_t *time) { return localtime_r(time, &__parts_of_time); }
size_t strftime(char *text, size_t room, const char *format, const tm *parts) { return __format_time(text, room, format, (int *) parts); }
char *asctime(const tm *parts) { static char text[64]; strftime(text, sizeof text, "%a %b %e %H:%M:%S %Y\n", parts); return text; }
char *ctime(const time_t *time) { return asctime(localtime(time)); }

namespace std {

template <long N, long D = 1> struct ratio { static const long num = N, den = D; };
typedef ratio<1, 1000> milli;
typedef ratio<1, 1000000> micro;
typedef ratio<1, 1000000000> nano;

namespace chrono {
  template <class Count, class Unit = ratio<1>> struct duration {
    typedef Count rep;
    Count _count;
    duration() {}
    explicit duration(Count count) : _count(count) {}
    template <class C, class U> duration(const duration<C, U> &other) {
      long up = U::num * Unit::den, down = U::den * Unit::num;
      _count = up >= down ? (Count() + other._count) * (up / down) : (Count() + other._count) / (down / up);
    }
    Count count() const { return _count; }
    duration operator+(const duration &other) const { return duration(_count + other._count); }
    duration operator-(const duration &other) const { return duration(_count - other._count); }
    duration &operator+=(const duration &other) { _count += other._count; return *this; }
    bool operator<(const duration &other) const { return _count < other._count; }
    bool operator>(const duration &other) const { return _count > other._count; }
  };
  typedef duration<long, nano> nanoseconds;
  typedef duration<long, micro> microseconds;
  typedef duration<long, milli> milliseconds;
  typedef duration<long> seconds;
  typedef duration<long, ratio<60>> minutes;
  typedef duration<long, ratio<3600>> hours;
  template <class To, class From> To duration_cast(const From &span) { return To(span); }

  template <class Clock> struct time_point {
    nanoseconds _since;
    nanoseconds time_since_epoch() const { return _since; }
    nanoseconds operator-(const time_point &other) const { return _since - other._since; }
  };
  struct system_clock {
    typedef chrono::time_point<system_clock> time_point;
    typedef nanoseconds duration;
    static time_point now() { return {nanoseconds(__clock(0))}; }
    static time_t to_time_t(const time_point &when) { return when._since.count() / 1000000000; }
  };
  typedef system_clock steady_clock;
  typedef system_clock high_resolution_clock;
}

}
