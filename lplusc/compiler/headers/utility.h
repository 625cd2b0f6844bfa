// <utility>, <type_traits>, <initializer_list>, and what every container needs.

typedef long ptrdiff_t;
typedef long ssize_t;
typedef long intptr_t;
typedef unsigned long uintptr_t;
typedef unsigned char u_char;
typedef unsigned short ushort;
typedef unsigned long ulong;
typedef long intmax_t;
typedef unsigned long uintmax_t;
typedef unsigned long uint_fast32_t;
typedef unsigned long uint_fast64_t;
typedef decltype(nullptr) nullptr_t;

namespace std {

enum nothrow_t { nothrow };

template <class T, T V> struct integral_constant { static const T value = V; typedef T value_type; };
typedef integral_constant<bool, true> true_type;
typedef integral_constant<bool, false> false_type;
template <class A, class B> struct is_same : false_type {};
template <class A> struct is_same<A, A> : true_type {};
template <bool C, class T = void> struct enable_if {};
template <class T> struct enable_if<true, T> { typedef T type; };
template <bool C, class A, class B> struct conditional { typedef A type; };
template <class A, class B> struct conditional<false, A, B> { typedef B type; };
template <class T> struct remove_reference { typedef T type; };
template <class T> struct remove_reference<T &> { typedef T type; };
template <class T> struct remove_reference<T &&> { typedef T type; };
template <class T> struct remove_const { typedef T type; };
template <class T> struct remove_const<const T> { typedef T type; };
template <class T> struct decay : remove_const<typename remove_reference<T>::type> {};
template <class T> struct is_pointer : false_type {};
template <class T> struct is_pointer<T *> : true_type {};
template <class T> struct is_floating_point : integral_constant<bool, __is_real((T *) 0)> {};
template <class T> struct is_integral : integral_constant<bool, __is_integer((T *) 0)> {};
template <class T> struct is_arithmetic : integral_constant<bool, is_integral<T>::value | is_floating_point<T>::value> {};
template <class T> using __if_iterator = typename enable_if<!is_arithmetic<T>::value>::type;

template <class T> T &&declval();
template <class T> typename remove_reference<T>::type &&move(T &&value) {
  return static_cast<typename remove_reference<T>::type &&>(value);
}
template <class I, class O> O move(I first, I last, O out) { for (; first != last; ++first, ++out) *out = std::move(*first); return out; }
template <class T> T &&forward(typename remove_reference<T>::type &value) { return static_cast<T &&>(value); }

template <class T> void swap(T &a, T &b) {
  T kept(static_cast<T &&>(a));
  a = static_cast<T &&>(b);
  b = static_cast<T &&>(kept);
}
template <class T, size_t N> void swap(T (&a)[N], T (&b)[N]) { for (size_t i = 0; i < N; i++) swap(a[i], b[i]); }

template <class T> struct initializer_list {
  typedef T value_type;
  typedef const T *iterator;
  typedef const T *const_iterator;
  const T *_items;
  size_t size() const { return __length(_items); }
  const T *begin() const { return _items; }
  const T *end() const { return _items + __length(_items); }
};

template <class T = void> struct less { bool operator()(const T &a, const T &b) const { return a < b; } };
template <class T = void> struct greater { bool operator()(const T &a, const T &b) const { return a > b; } };
struct __less { template <class A, class B> bool operator()(A &&a, B &&b) const { return a < b; } };
template <> struct less<void> : __less {};
template <> struct greater<void> { template <class A, class B> bool operator()(const A &a, const B &b) const { return a > b; } };

template <class T> const T &min(const T &a, const T &b) { return b < a ? b : a; }
template <class T> const T &max(const T &a, const T &b) { return a < b ? b : a; }
template <class T, class Less> const T &min(const T &a, const T &b, Less less) { return less(b, a) ? b : a; }
template <class T, class Less> const T &max(const T &a, const T &b, Less less) { return less(a, b) ? b : a; }
template <class T> T min(initializer_list<T> items) { return *min_element(items.begin(), items.end()); }
template <class T> T max(initializer_list<T> items) { return *max_element(items.begin(), items.end()); }

template <class A, class B> struct pair {
  typedef A first_type;
  typedef B second_type;
  A first;
  B second;
  pair() : first(), second() {}
  pair(const A &a, const B &b) : first(a), second(b) {}
  template <class X, class Y, class = typename enable_if<__converts(declval<X>(), (A *) 0) & __converts(declval<Y>(), (B *) 0)>::type>
  pair(X &&a, Y &&b) : first(static_cast<X &&>(a)), second(static_cast<Y &&>(b)) {}
  template <class X, class Y> pair(const pair<X, Y> &other) : first(other.first), second(other.second) {}
  template <class X, class Y> pair(pair<X, Y> &&other) : first(static_cast<X &&>(other.first)), second(static_cast<Y &&>(other.second)) {}
  template <class X> pair(X &&key, nothrow_t, int) : first(static_cast<X &&>(key)), second() {}
  void swap(pair &other) { std::swap(first, other.first); std::swap(second, other.second); }
};
template <class A, class B> pair<typename decay<A>::type, typename decay<B>::type> make_pair(A &&a, B &&b) {
  return pair<typename decay<A>::type, typename decay<B>::type>(static_cast<A &&>(a), static_cast<B &&>(b));
}
template <class A, class B> bool operator==(const pair<A, B> &x, const pair<A, B> &y) { return x.first == y.first && x.second == y.second; }
template <class A, class B> bool operator!=(const pair<A, B> &x, const pair<A, B> &y) { return !(x == y); }
template <class A, class B> bool operator<(const pair<A, B> &x, const pair<A, B> &y) {
  return x.first < y.first || (!(y.first < x.first) && x.second < y.second);
}
template <class A, class B> bool operator>(const pair<A, B> &x, const pair<A, B> &y) { return y < x; }
template <class A, class B> bool operator<=(const pair<A, B> &x, const pair<A, B> &y) { return !(y < x); }
template <class A, class B> bool operator>=(const pair<A, B> &x, const pair<A, B> &y) { return !(x < y); }

// Containers compare item by item. Each names itself as its `__container`.
template <class C> typename C::__container::__truth operator==(const C &a, const C &b) {
  return a.size() == b.size() && std::equal(a.begin(), a.end(), b.begin());
}
template <class C> typename C::__container::__truth operator<(const C &a, const C &b) {
  return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
}
template <class C> typename C::__container::__truth operator!=(const C &a, const C &b) { return !(a == b); }
template <class C> typename C::__container::__truth operator>(const C &a, const C &b) { return b < a; }
template <class C> typename C::__container::__truth operator<=(const C &a, const C &b) { return !(b < a); }
template <class C> typename C::__container::__truth operator>=(const C &a, const C &b) { return !(a < b); }
struct __comparable { typedef bool __truth; };

}
