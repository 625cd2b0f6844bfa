// <exception> and <stdexcept>, and the exceptions in flight.
// `throw` and `try` become calls of the functions here.

struct __exception {
  void *object;
  const char *type;
  int line, holders;
  virtual ~__exception() {}
  virtual bool is_a(long type_number) = 0;
  virtual const char *what() = 0;
};

__exception *__thrown;
__exception *__handled;
int __open_tries;

template <class T> auto __what(const T &object, int) -> decltype(+object.what()) { return object.what(); }
template <class T> auto __what(const T &object, long) -> decltype(+object.c_str()) { return object.c_str(); }
template <class T> const char *__what(const T &, ...) { return ""; }
const char *__what(const char *text, int) { return text; }

template <class T> struct __exception_of : __exception {
  ~__exception_of() { delete (T *) object; }
  bool is_a(long type_number) { return __is_a((T *) 0, type_number); }
  const char *what() { return __what(*(T *) object, 0); }
};

template <class T> void __terminate(const T &object, const char *type) { __uncaught(type, __what(object, 0), __line()); }
void __enter_try() { __open_tries++; }
void __leave_try() { __open_tries--; }
void __pass_on() {
  if (__open_tries == 0) __uncaught(__thrown->type, __thrown->what(), __thrown->line);
  __unwind();
}
template <class T> void __throw(T *object, const char *type) {
  __thrown = new __exception_of<T>;
  __thrown->object = object;
  __thrown->type = type;
  __thrown->line = __line();
  __thrown->holders = 1;
  __pass_on();
}
void __rethrow() {
  if (!__handled) __fail("throw; stands outside any handler, so there is nothing to throw again");
  __thrown = __handled;
  __thrown->holders++;
  __pass_on();
}
template <class T> bool __catches() { return __thrown->is_a(__type_number((T *) 0)); }
template <class T> T &__caught() { return *(T *) __handled->object; }

// It lives as long as a `catch` block runs.
struct __handler {
  __exception *own, *outer;
  __handler() : own(__thrown), outer(__handled) { __handled = own; }
  ~__handler() { __handled = outer; if (--own->holders == 0) delete own; }
};

template <class T> T *__cast_or_throw(T *object) { if (!object) __raise(__bad_cast, "std::bad_cast"); return object; }

namespace std {

class exception {
public:
  virtual ~exception() {}
  virtual const char *what() const noexcept { return "std::exception"; }
};

class __explained : public exception {
  string _text;
public:
  explicit __explained(const string &text) : _text(text) {}
  const char *what() const noexcept { return _text.c_str(); }
};

struct bad_alloc : exception { const char *what() const noexcept { return "std::bad_alloc"; } };
struct bad_cast : __explained { using __explained::__explained; };
struct bad_function_call : __explained { using __explained::__explained; };
struct logic_error : __explained { using __explained::__explained; };
struct runtime_error : __explained { using __explained::__explained; };
struct invalid_argument : logic_error { using logic_error::logic_error; };
struct domain_error : logic_error { using logic_error::logic_error; };
struct length_error : logic_error { using logic_error::logic_error; };
struct out_of_range : logic_error { using logic_error::logic_error; };
struct range_error : runtime_error { using runtime_error::runtime_error; };
struct overflow_error : runtime_error { using runtime_error::runtime_error; };
struct underflow_error : runtime_error { using runtime_error::runtime_error; };

void terminate() { __fail("the model called std::terminate"); }

}
