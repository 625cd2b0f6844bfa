// <functional>, <memory> and <tuple>

namespace std {

#define OPERATION(Result, expression) { Result operator()(const T &a, const T &b) const { return expression; } }
template <class T> struct plus OPERATION(T, a + b);
template <class T> struct minus OPERATION(T, a - b);
template <class T> struct multiplies OPERATION(T, a * b);
template <class T> struct divides OPERATION(T, a / b);
template <class T> struct modulus OPERATION(T, a % b);
template <class T> struct equal_to OPERATION(bool, a == b);
template <class T> struct not_equal_to OPERATION(bool, a != b);
template <class T> struct less_equal OPERATION(bool, a <= b);
template <class T> struct greater_equal OPERATION(bool, a >= b);
template <class T> struct negate { T operator()(const T &a) const { return -a; } };
template <class A, class R> struct unary_function {};
template <class A, class B, class R> struct binary_function {};

template <class T> struct reference_wrapper {
  T *_target;
  reference_wrapper(T &target) : _target(&target) {}
  T &get() const { return *_target; }
  operator T &() const { return *_target; }
  template <class... A> auto operator()(A &&... given) const -> decltype(declval<T &>()(static_cast<A &&>(given)...)) {
    return (*_target)(static_cast<A &&>(given)...);
  }
};
template <class T> reference_wrapper<T> ref(T &target) { return target; }
template <class T> reference_wrapper<const T> cref(const T &target) { return target; }

// Without placeholders, as in `bind(distribution, generator)`.
template <class T> T &__unwrapped(T &given) { return given; }
template <class T> T &__unwrapped(reference_wrapper<T> &given) { return given.get(); }
template <class F, class A> struct __bound {
  F _function;
  A _argument;
  auto operator()() -> decltype(declval<F &>()(__unwrapped(declval<A &>()))) { return _function(__unwrapped(_argument)); }
};
template <class F, class A> __bound<F, A> bind(F function, A argument) { return {function, argument}; }

template <class Signature> class function;
template <class R, class... A> class function<R(A...)> {
  struct Callable {
    virtual ~Callable() {}
    virtual Callable *copy() = 0;
    virtual R call(A &&... given) = 0;
  };
  template <class F> struct Holder : Callable {
    F held;
    template <class G> Holder(G &&given, int) : held(static_cast<G &&>(given)) {}
    Callable *copy() { return new Holder(held, 0); }
    R call(A &&... given) { return (R) held(static_cast<A &&>(given)...); }
  };
  Callable *_callable;
public:
  function() {}
  function(nullptr_t) {}
  function(R (*pointer)(A...)) { if (pointer) _callable = new Holder<R (*)(A...)>(pointer, 0); }
  template <class F, class = decltype(declval<F &>()(declval<A>()...))> function(F held) : _callable(new Holder<F>(static_cast<F &&>(held), 0)) {}
  function(const function &other) { if (other._callable) _callable = other._callable->copy(); }
  function(function &&other) noexcept { swap(other); }
  ~function() { delete _callable; _callable = 0; }
  function &operator=(function other) { swap(other); return *this; }
  void swap(function &other) { std::swap(_callable, other._callable); }
  explicit operator bool() const { return _callable; }
  bool operator==(nullptr_t) const { return !_callable; }
  bool operator!=(nullptr_t) const { return _callable; }
  R operator()(A... given) const {
    if (!_callable) __raise(__bad_function_call, "bad_function_call");
    return _callable->call(static_cast<A &&>(given)...);
  }
};

// ---- <memory>

#define POINTER_MEMBERS(Self) \
  typedef T element_type; \
  T *get() const { return _target; } \
  T &operator*() const { return *_target; } \
  T *operator->() const { return _target; } \
  explicit operator bool() const { return _target; } \
  bool operator==(nullptr_t) const { return !_target; } \
  bool operator!=(nullptr_t) const { return _target; } \
  template <class U> bool operator==(const Self<U> &other) const { return _target == other._target; } \
  template <class U> bool operator!=(const Self<U> &other) const { return _target != other._target; } \
  bool operator<(const Self &other) const { return _target < other._target; }

template <class T> struct unique_ptr {
  T *_target;
  POINTER_MEMBERS(unique_ptr)
  unique_ptr() {}
  unique_ptr(nullptr_t) {}
  explicit unique_ptr(T *target) : _target(target) {}
  unique_ptr(const unique_ptr &) = delete;
  unique_ptr(unique_ptr &&other) noexcept : _target(other.release()) {}
  template <class U> unique_ptr(unique_ptr<U> &&other) : _target(other.release()) {}
  ~unique_ptr() { reset(); }
  unique_ptr &operator=(unique_ptr &&other) noexcept { reset(other.release()); return *this; }
  T *release() { T *target = _target; _target = 0; return target; }
  void reset(T *target = 0) { std::swap(target, _target); delete target; }
  void swap(unique_ptr &other) { std::swap(_target, other._target); }
};

struct __owner { long count; virtual ~__owner() {} };
template <class T> struct __owner_of : __owner { T *target; ~__owner_of() { delete target; } };

template <class T> struct shared_ptr {
  T *_target;
  __owner *_owner;
  POINTER_MEMBERS(shared_ptr)
  shared_ptr() {}
  shared_ptr(nullptr_t) {}
  template <class U> explicit shared_ptr(U *target) : _target(target) {
    __owner_of<U> *owner = new __owner_of<U>;
    owner->target = target;
    (_owner = owner)->count = 1;
  }
  template <class U> shared_ptr(const shared_ptr<U> &other, T *target) : _target(target), _owner(target ? other._owner : 0) { if (_owner) _owner->count++; }
  shared_ptr(const shared_ptr &other) : shared_ptr(other, other._target) {}
  template <class U, class = typename enable_if<__converts((U *) 0, (T **) 0)>::type>
  shared_ptr(const shared_ptr<U> &other) : shared_ptr(other, other._target) {}
  shared_ptr(shared_ptr &&other) noexcept { swap(other); }
  ~shared_ptr() { if (_owner && --_owner->count == 0) delete _owner; _owner = 0; }
  shared_ptr &operator=(shared_ptr other) { swap(other); return *this; }
  long use_count() const { return _owner ? _owner->count : 0; }
  void reset() { *this = shared_ptr(); }
  template <class U> void reset(U *target) { *this = shared_ptr(target); }
  void swap(shared_ptr &other) { std::swap(_target, other._target); std::swap(_owner, other._owner); }
};
template <class T, class... A> shared_ptr<T> make_shared(A &&... parts) { return shared_ptr<T>(new T(static_cast<A &&>(parts)...)); }
template <class T, class U> shared_ptr<T> static_pointer_cast(const shared_ptr<U> &other) { return shared_ptr<T>(other, static_cast<T *>(other.get())); }
template <class T, class U> shared_ptr<T> dynamic_pointer_cast(const shared_ptr<U> &other) { return shared_ptr<T>(other, dynamic_cast<T *>(other.get())); }

// ---- <tuple>

template <class... A> struct tuple;
template <> struct tuple<> {
  bool operator==(const tuple &) const { return true; }
  bool operator<(const tuple &) const { return false; }
  void _take(const tuple &) {}
};
template <class T, class... A> struct tuple<T, A...> {
  T _first;
  tuple<A...> _rest;
  tuple() : _first() {}
  tuple(const T &first, const A &... rest) : _first(first), _rest(rest...) {}
  template <class U, class... B> tuple(const tuple<U, B...> &other) : _first(other._first), _rest(other._rest) {}
  template <class Other> void _take(const Other &other) { _first = other._first; _rest._take(other._rest); }
  tuple &operator=(const tuple &other) { _take(other); return *this; }
  template <class... B> tuple &operator=(const tuple<B...> &other) { _take(other); return *this; }
  template <class X, class Y> tuple &operator=(const pair<X, Y> &other) { _first = other.first; _rest._first = other.second; return *this; }
  template <class... B> bool operator==(const tuple<B...> &other) const { return _first == other._first && _rest == other._rest; }
  template <class... B> bool operator!=(const tuple<B...> &other) const { return !(*this == other); }
  template <class... B> bool operator<(const tuple<B...> &other) const { return _first < other._first || (!(other._first < _first) && _rest < other._rest); }
  template <class... B> bool operator>(const tuple<B...> &other) const { return other < *this; }
};
template <size_t N, class Whole> struct tuple_element;
template <class T, class... A> struct tuple_element<0, tuple<T, A...>> {
  typedef T type;
  static T &_of(const tuple<T, A...> &whole) { return const_cast<T &>(whole._first); }
};
template <size_t N, class T, class... A> struct tuple_element<N, tuple<T, A...>> {
  typedef typename tuple_element<N - 1, tuple<A...>>::type type;
  static type &_of(const tuple<T, A...> &whole) { return tuple_element<N - 1, tuple<A...>>::_of(whole._rest); }
};
template <size_t N, class... A> typename tuple_element<N, tuple<A...>>::type &get(const tuple<A...> &whole) { return tuple_element<N, tuple<A...>>::_of(whole); }
template <size_t N, class A, class B> typename conditional<N == 0, A, B>::type &get(const pair<A, B> &both) {
  return get<N>(tie(const_cast<A &>(both.first), const_cast<B &>(both.second)));
}
template <class... A> tuple<A...> make_tuple(A... items) { return tuple<A...>(items...); }
template <class... A> tuple<A &...> tie(A &... items) { return tuple<A &...>(items...); }
struct __ignored { template <class T> void operator=(const T &) {} };
__ignored ignore;

}
