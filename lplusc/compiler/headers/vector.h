// <vector> and <array>. Their iterators are pointers, which know their bounds.

#include "container.inc"

namespace std {

template <class T> struct allocator {};

template <class T, class Allocator = void> class vector {
  T *_items;  // Its length is the size.
  int _room;

  // Move the items to `block`, leaving `gap` places before the one at `place`.
  void _move_to(T *block, long room, long place, long gap) {
    long count = size();
    if (__is_plain(block)) {
      __copy(block, _items, place);
      __copy(block + place + gap, _items + place, count - place);
    } else {
      for (long i = 0; i < count; i++) {
        new (block + (i < place ? i : i + gap)) T(__relocatable(__item(_items, i)));
        if (__moves(block)) __item(_items, i).~T();
      }
      if (!__moves(block)) _shorten(0);
    }
    __release(_items);
    _items = __with_length(block, count + gap);
    _room = room;
  }
  long _room_for(long more) const { long count = size(); return count + (count > more ? count : more); }
  void _shorten(long count) {
    if (!__is_plain(_items)) for (long i = count; i < __length(_items); i++) __item(_items, i).~T();
    _items = __with_length(_items, count);
  }
  T *_lengthen() { long count = size(); _items = __with_length(_items, count + 1); return _items + count; }
  long _place_of(const T *at) const {
    long place = at - _items;
    if (place < 0 || place > __length(_items)) __fail("this iterator does not point into the vector, or no longer does");
    return place;
  }
  template <class... A> void _grow(long place, A &&... parts) {
    long room = _room_for(1);
    T *block = __allocate(_items, room);
    new (block + place) T(static_cast<A &&>(parts)...);
    _move_to(block, room, place, 1);
  }
  template <class I> void _copy(I first, I last) { for (; first != last; ++first) emplace_back(*first); }
  template <class U> void _copy(U *first, U *last) {
    long count = last - first;
    reserve(count);
    _items = __with_length(_items, count);
    for (long i = 0; i < count; i++) new (_items + i) T(first[i]);
  }
  template <class... A> void _resize(size_t count, const A &... item) {
    long before = size();
    if (count > INT_MAX) __raise(__length_error, "a vector's size is negative, or over 2,147,483,647");
    if (count <= before) return _shorten(count);
    long room = count > _room ? _room_for(count - before) : _room;
    T *block = count > _room ? __allocate(_items, room) : __with_length(_items, count);
    for (long i = before; i < count; i++) new (block + i) T(item...);
    if (count > _room) _move_to(block, room, before, count - before);
    else _items = block;
  }

public:
  typedef T value_type;
  typedef T *iterator;
  typedef const T *const_iterator;
  CONTAINER_MEMBERS
  INDEXED_MEMBERS

  vector() {}
  explicit vector(size_t count) { _resize(count); }
  vector(size_t count, const T &item) { _resize(count, item); }
  template <class I, class = __if_iterator<I>> vector(I first, I last) { _copy(first, last); }
  vector(initializer_list<T> items) { _copy(items.begin(), items.end()); }
  vector(const vector &other) { _copy(other.begin(), other.end()); }
  vector(vector &&other) noexcept { swap(other); }
  ~vector() { _shorten(0); __release(_items); _items = 0; _room = 0; }

  vector &operator=(const vector &other) { if (this != &other) assign(other.begin(), other.end()); return *this; }
  vector &operator=(vector &&other) noexcept { vector old; swap(old); swap(other); return *this; }
  vector &operator=(initializer_list<T> items) { assign(items); return *this; }
  template <class I, class = __if_iterator<I>> void assign(I first, I last) { vector whole(first, last); swap(whole); }
  template <class U> void assign(U *first, U *last) {
    long count = last - first, before = size();
    if (count > _room) { vector whole(first, last); swap(whole); return; }
    for (long i = 0; i < count; i++)
      if (i < before) __item(_items, i) = first[i];
      else new (_lengthen()) T(first[i]);
    _shorten(count);
  }
  void assign(initializer_list<T> items) { assign(items.begin(), items.end()); }
  void assign(size_t count, const T &item) {
    if (count > _room) { vector whole(count, item); swap(whole); return; }
    for (long i = 0; i < __length(_items); i++) __item(_items, i) = item;
    _resize(count, item);
  }

  size_t size() const { return __length(_items); }
  size_t capacity() const { return _room; }
  T &operator[](size_t place) { return __item(_items, place); }
  const T &operator[](size_t place) const { return __item(_items, place); }
  T *data() { return _items; }
  const T *data() const { return _items; }
  T *begin() { return _items; }
  T *end() { return _items + __length(_items); }
  const T *begin() const { return _items; }
  const T *end() const { return _items + __length(_items); }

  void reserve(size_t room) { if (room > _room) _move_to(__allocate(_items, room), room, 0, 0); }
  void shrink_to_fit() { if (size() < _room) _move_to(__allocate(_items, size()), size(), 0, 0); }
  void resize(size_t count) { _resize(count); }
  void resize(size_t count, const T &item) { _resize(count, item); }
  void clear() { _shorten(0); }
  void swap(vector &other) { std::swap(_items, other._items); std::swap(_room, other._room); }

  template <class... A> void emplace_back(A &&... parts) {
    if (__length(_items) == _room) _grow(_room, static_cast<A &&>(parts)...);
    else new (_lengthen()) T(static_cast<A &&>(parts)...);
  }
  void push_back(const T &item) { emplace_back(item); }
  void push_back(T &&item) { emplace_back(static_cast<T &&>(item)); }
  void pop_back() { if (empty()) __fail("pop_back was called on an empty vector"); _shorten(size() - 1); }

  template <class... A> T *emplace(const T *at, A &&... parts) {
    long place = _place_of(at), count = size();
    if (count == _room) _grow(place, static_cast<A &&>(parts)...);
    else if (place == count) new (_lengthen()) T(static_cast<A &&>(parts)...);
    else { T item(static_cast<A &&>(parts)...); insert(at, static_cast<T &&>(item)); }
    return _items + place;
  }
  T *insert(const T *at, const T &item) { return emplace(at, item); }
  T *insert(const T *at, T &&item) {
    long place = _place_of(at), count = size();
    if (count == _room) _grow(place, static_cast<T &&>(item));
    else if (place == count) new (_lengthen()) T(static_cast<T &&>(item));
    else {
      new (_lengthen()) T(static_cast<T &&>(__item(_items, count - 1)));
      for (long i = count - 1; i > place; i--) __item(_items, i) = static_cast<T &&>(__item(_items, i - 1));
      __item(_items, place) = static_cast<T &&>(item);
    }
    return _items + place;
  }
  T *insert(const T *at, size_t count, const T &item) { vector more(count, item); return insert(at, more.begin(), more.end()); }
  T *insert(const T *at, initializer_list<T> items) { return insert(at, items.begin(), items.end()); }
  template <class I, class = __if_iterator<I>> T *insert(const T *at, I first, I last) {
    vector more(first, last);
    return insert(at, more.begin(), more.end());
  }
  template <class U> T *insert(const T *at, U *first, U *last) {
    long place = _place_of(at), count = size(), more = last - first;
    if (count + more > _room) {
      long room = _room_for(more);
      T *block = __allocate(_items, room);
      for (long i = 0; i < more; i++) new (block + place + i) T(first[i]);
      _move_to(block, room, place, more);
    } else {
      for (long i = 0; i < more; i++) new (_lengthen()) T(first[i]);
      if (place < count) std::rotate(_items + place, _items + count, end());
    }
    return _items + place;
  }
  T *erase(const T *at) { return erase(at, at + 1); }
  T *erase(const T *first, const T *last) {
    long place = _place_of(first), gap = _place_of(last) - place, count = size() - gap;
    if (gap < 0) __fail("the range to erase ends before it begins");
    if (__is_plain(_items)) __copy(_items + place, _items + place + gap, count - place);
    else if (gap > 0) for (long i = place; i < count; i++) __item(_items, i) = static_cast<T &&>(__item(_items, i + gap));
    _shorten(count);
    return _items + place;
  }
};

template <class T, size_t N> struct array {
  T _items[N];
  typedef T value_type;
  typedef T *iterator;
  typedef const T *const_iterator;
  CONTAINER_MEMBERS
  INDEXED_MEMBERS
  constexpr size_t size() const { return N; }
  T &operator[](size_t place) { return _items[place]; }
  const T &operator[](size_t place) const { return _items[place]; }
  T *data() { return _items; }
  const T *data() const { return _items; }
  T *begin() { return _items; }
  T *end() { return _items + N; }
  const T *begin() const { return _items; }
  const T *end() const { return _items + N; }
  void fill(const T &item) { for (size_t i = 0; i < N; i++) _items[i] = item; }
  void swap(array &other) { std::swap(_items, other._items); }
};

}
