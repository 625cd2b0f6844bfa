// <deque>, <queue> and <stack>

#include "container.inc"

namespace std {

template <class Owner, class T> struct __deque_iterator {
  typedef T value_type;
  Owner *_owner;
  long _place;
  __deque_iterator() {}
  __deque_iterator(const Owner *owner, long place) : _owner(const_cast<Owner *>(owner)), _place(place) {}
  template <class U> __deque_iterator(const __deque_iterator<Owner, U> &other) : _owner(other._owner), _place(other._place) {}
  T &operator[](long offset) const { return (*_owner)[_place + offset - _owner->_first]; }
  T &operator*() const { return (*this)[0]; }
  T *operator->() const { return &**this; }
  __deque_iterator &operator+=(long count) { _place += count; return *this; }
  __deque_iterator &operator-=(long count) { return *this += -count; }
  __deque_iterator &operator++() { return *this += 1; }
  __deque_iterator &operator--() { return *this += -1; }
  __deque_iterator operator++(int) { return __deque_iterator(_owner, _place++); }
  __deque_iterator operator--(int) { return __deque_iterator(_owner, _place--); }
  __deque_iterator operator+(long count) const { return __deque_iterator(_owner, _place + count); }
  __deque_iterator operator-(long count) const { return *this + -count; }
#define BETWEEN_PLACES(Result, sign) \
  template <class U> Result operator sign(const __deque_iterator<Owner, U> &other) const { return _place sign other._place; }
  BETWEEN_PLACES(long, -) BETWEEN_PLACES(bool, ==) BETWEEN_PLACES(bool, !=) BETWEEN_PLACES(bool, <)
  BETWEEN_PLACES(bool, >) BETWEEN_PLACES(bool, <=) BETWEEN_PLACES(bool, >=)
};

// A ring of pointers, since an item must stay where it is while others come and go.
template <class T, class Allocator = void> class deque {
  T **_ring;
  long _first, _count;
  T *&_slot(long place) const { return __item(_ring, (_first + place) & (__length(_ring) - 1)); }
  T *&_existing(size_t place) const { return _slot(__index(place, _count)); }
  void _make_room() {
    if (_count < __length(_ring)) return;
    T **ring = __allocate(_ring, _count ? 2 * _count : 8);
    for (long i = 0; i < _count; i++) __item(ring, (_first + i) & (__length(ring) - 1)) = _slot(i);
    __release(_ring);
    _ring = ring;
  }

public:
  typedef T value_type;
  typedef __deque_iterator<deque, T> iterator;
  typedef __deque_iterator<deque, const T> const_iterator;
  CONTAINER_MEMBERS
  INDEXED_MEMBERS
  SEQUENCE_MEMBERS(deque)
  ~deque() { clear(); __release(_ring); _ring = 0; }

  size_t size() const { return _count; }
  T &operator[](size_t place) { return *_existing(place); }
  const T &operator[](size_t place) const { return *_existing(place); }
  iterator begin() { return iterator(this, _first); }
  iterator end() { return iterator(this, _first + _count); }
  const_iterator begin() const { return const_iterator(this, _first); }
  const_iterator end() const { return const_iterator(this, _first + _count); }

  template <class... A> void emplace_back(A &&... parts) {
    T *item = new T(static_cast<A &&>(parts)...);
    _make_room();
    _slot(_count++) = item;
  }
  template <class... A> void emplace_front(A &&... parts) {
    T *item = new T(static_cast<A &&>(parts)...);
    _make_room();
    _first--, _count++;
    _slot(0) = item;
  }
  template <class... A> iterator emplace(const_iterator at, A &&... parts) {
    long place = __index(at - begin(), _count + 1);
    emplace_back(static_cast<A &&>(parts)...);
    for (long i = _count - 1; i > place; i--) std::swap(_slot(i), _slot(i - 1));
    return begin() + place;
  }
  void pop_back() { delete _existing(_count - 1); _count--; }
  void pop_front() { delete _existing(0); _first++, _count--; }
  iterator erase(const_iterator at) { return erase(at, at + 1); }
  iterator erase(const_iterator first, const_iterator last) {
    long place = __index(first - begin(), _count + 1), gap = __index(last - first, _count - place + 1);
    for (long i = place; i-- > 0 && gap > 0;) std::swap(_slot(i), _slot(i + gap));
    while (gap-- > 0) pop_front();
    return begin() + place;
  }
  void clear() { while (_count) pop_front(); }
  void shrink_to_fit() {}
  void swap(deque &other) { std::swap(_ring, other._ring); std::swap(_first, other._first); std::swap(_count, other._count); }
};

template <class T, class Items> struct __adaptor {
  typedef T value_type;
  typedef size_t size_type;
  Items c;
  bool empty() const { return c.empty(); }
  size_t size() const { return c.size(); }
  void push(const T &item) { c.push_back(item); }
  void push(T &&item) { c.push_back(static_cast<T &&>(item)); }
  template <class... A> void emplace(A &&... parts) { c.emplace_back(static_cast<A &&>(parts)...); }
  void swap(__adaptor &other) { c.swap(other.c); }
  bool operator==(const __adaptor &other) const { return c == other.c; }
  bool operator!=(const __adaptor &other) const { return c != other.c; }
};

template <class T, class Items = deque<T>> struct queue : __adaptor<T, Items> {
  queue() {}
  explicit queue(const Items &items) { c = items; }
  T &front() { return c.front(); }
  const T &front() const { return c.front(); }
  T &back() { return c.back(); }
  const T &back() const { return c.back(); }
  void pop() { c.pop_front(); }
};

template <class T, class Items = deque<T>> struct stack : __adaptor<T, Items> {
  stack() {}
  explicit stack(const Items &items) { c = items; }
  T &top() { return c.back(); }
  const T &top() const { return c.back(); }
  void pop() { c.pop_back(); }
};

template <class T, class Items = vector<T>, class Less = less<T>> struct priority_queue : __adaptor<T, Items> {
  Less comp;
  priority_queue() {}
  explicit priority_queue(const Less &less) : comp(less) {}
  priority_queue(const Less &less, const Items &items) : comp(less) { c = items; make_heap(c.begin(), c.end(), comp); }
  template <class I> priority_queue(I first, I last) { c.assign(first, last); make_heap(c.begin(), c.end(), comp); }
  const T &top() const { return c.front(); }
  template <class... A> void emplace(A &&... parts) { c.emplace_back(static_cast<A &&>(parts)...); push_heap(c.begin(), c.end(), comp); }
  void push(const T &item) { emplace(item); }
  void push(T &&item) { emplace(static_cast<T &&>(item)); }
  void pop() { pop_heap(c.begin(), c.end(), comp); c.pop_back(); }
};

}
