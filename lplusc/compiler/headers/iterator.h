// <iterator>

namespace std {

struct input_iterator_tag {};
struct output_iterator_tag {};
struct forward_iterator_tag {};
struct bidirectional_iterator_tag {};
struct random_access_iterator_tag {};

template <class I> struct iterator_traits {
  typedef decltype(*declval<I &>()) reference;
  typedef typename decay<reference>::type value_type;
  typedef typename remove_reference<reference>::type *pointer;
  typedef long difference_type;
};

// Of each pair, the first is for iterators that can jump.
template <class I> auto __distance(I first, I last, int) -> decltype(last - first) { return last - first; }
template <class I> long __distance(I first, I last, long) {
  long count = 0;
  for (; first != last; ++first) count++;
  return count;
}
template <class I> auto __advance(I &at, long count, int) -> decltype(at + count) { return at += count; }
template <class I> void __advance(I &at, long count, long) {
  for (; count > 0; count--) ++at;
  for (; count < 0; count++) --at;
}
template <class I> long distance(I first, I last) { return __distance(first, last, 0); }
template <class I> void advance(I &at, long count) { __advance(at, count, 0); }
template <class I> I next(I at, long count = 1) { __advance(at, count, 0); return at; }
template <class I> I prev(I at, long count = 1) { __advance(at, -count, 0); return at; }

template <class C> auto begin(C &items) -> decltype(items.begin()) { return items.begin(); }
template <class C> auto end(C &items) -> decltype(items.end()) { return items.end(); }
template <class T, size_t N> T *begin(T (&items)[N]) { return items; }
template <class T, size_t N> T *end(T (&items)[N]) { return items + N; }

template <class I> class reverse_iterator {
  I _after;
public:
  typedef typename iterator_traits<I>::reference reference;
  typedef typename iterator_traits<I>::value_type value_type;
  reverse_iterator() : _after() {}
  explicit reverse_iterator(I after) : _after(after) {}
  template <class J> reverse_iterator(const reverse_iterator<J> &other) : _after(other.base()) {}
  I base() const { return _after; }
  reference operator*() const { I at = _after; return *--at; }
  typename iterator_traits<I>::pointer operator->() const { return &**this; }
  reference operator[](long place) const { return *(_after - place - 1); }
  reverse_iterator &operator++() { --_after; return *this; }
  reverse_iterator &operator--() { ++_after; return *this; }
  reverse_iterator operator++(int) { return reverse_iterator(_after--); }
  reverse_iterator operator--(int) { return reverse_iterator(_after++); }
  reverse_iterator &operator+=(long count) { __advance(_after, -count, 0); return *this; }
  reverse_iterator &operator-=(long count) { return *this += -count; }
  reverse_iterator operator+(long count) const { return reverse_iterator(prev(_after, count)); }
  reverse_iterator operator-(long count) const { return *this + -count; }
  long operator-(const reverse_iterator &other) const { return distance(_after, other._after); }
  template <class J> bool operator==(const reverse_iterator<J> &other) const { return _after == other._after; }
  template <class J> bool operator!=(const reverse_iterator<J> &other) const { return _after != other._after; }
  bool operator<(const reverse_iterator &other) const { return other._after < _after; }
  bool operator>(const reverse_iterator &other) const { return other < *this; }
  bool operator<=(const reverse_iterator &other) const { return !(other < *this); }
  bool operator>=(const reverse_iterator &other) const { return !(*this < other); }
};

#define WRITING_ITERATOR(Self) \
  Self &operator*() { return *this; } \
  Self &operator++() { return *this; } \
  Self &operator++(int) { return *this; }

template <class C> struct back_insert_iterator {
  C *_items;
  void operator=(const typename C::value_type &item) { _items->push_back(item); }
  void operator=(typename C::value_type &&item) { _items->push_back(std::move(item)); }
  WRITING_ITERATOR(back_insert_iterator)
};
template <class C> struct front_insert_iterator {
  C *_items;
  void operator=(const typename C::value_type &item) { _items->push_front(item); }
  WRITING_ITERATOR(front_insert_iterator)
};
template <class C> struct insert_iterator {
  C *_items;
  typename C::iterator _at;
  void operator=(const typename C::value_type &item) { _at = _items->insert(_at, item); ++_at; }
  WRITING_ITERATOR(insert_iterator)
};
template <class C> back_insert_iterator<C> back_inserter(C &items) { return {&items}; }
template <class C> front_insert_iterator<C> front_inserter(C &items) { return {&items}; }
template <class C> insert_iterator<C> inserter(C &items, typename C::iterator at) { return {&items, at}; }

template <class T, class Stream = ios> struct ostream_iterator {
  Stream *_stream;
  const char *_separator;
  ostream_iterator(Stream &stream, const char *separator = "") : _stream(&stream), _separator(separator) {}
  void operator=(const T &item) { *_stream << item << _separator; }
  WRITING_ITERATOR(ostream_iterator)
};

template <class T, class Stream = ios> struct istream_iterator {
  Stream *_stream;
  T _item;
  istream_iterator() : _stream(0), _item() {}
  istream_iterator(Stream &stream) : _stream(&stream), _item() { ++*this; }
  const T &operator*() const { return _item; }
  istream_iterator &operator++() { if (!(*_stream >> _item)) _stream = 0; return *this; }
  istream_iterator operator++(int) { istream_iterator before = *this; ++*this; return before; }
  bool operator==(const istream_iterator &other) const { return _stream == other._stream; }
  bool operator!=(const istream_iterator &other) const { return _stream != other._stream; }
};

template <class T, class Stream = ios> struct istreambuf_iterator {
  Stream *_stream;
  istreambuf_iterator() : _stream(0) {}
  istreambuf_iterator(Stream &stream) : _stream(&stream) {}
  bool _ended() const { return !_stream || _stream->_look() == EOF; }
  T operator*() const { return _stream->_look(); }
  istreambuf_iterator &operator++() { _stream->_get(); return *this; }
  bool operator==(const istreambuf_iterator &other) const { return _ended() == other._ended(); }
  bool operator!=(const istreambuf_iterator &other) const { return _ended() != other._ended(); }
};

}
