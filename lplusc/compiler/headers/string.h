// <string>

#include "container.inc"

namespace std {

class string {
  mutable char *_items;  // Its length counts the terminator.
  int _size, _room;

  size_t _checked(size_t place) const {
    if (place > _size) __raise(__out_of_range, "a position lies beyond the end of the string");
    return place;
  }
  size_t _rest(size_t place, size_t count) const { return min(count, _size - _checked(place)); }
  // Replace `count` characters from `place` by `more` from `text`, which may lie among them.
  string &_splice(long place, long count, const char *text, long more) {
    long size = _size - count + more;
    char *block = _items;
    if (!block || size > _room || (more > 0 && place < _size)) {
      if (size > _room) _room = max(size, max(2L * _room, 15L));
      block = __allocate(block, _room + 1);
      __copy(block, _items, place);
    }
    block = __with_length(block, max(size, (long) _size) + 1);
    __copy(block + place + more, _items + place + count, _size - place - count);
    __copy(block + place, text, more);
    __item(block, size) = 0;
    if (block != _items) __release(_items);
    _items = __with_length(block, size + 1);
    _size = size;
    return *this;
  }
  char *_text() const { if (!_items) const_cast<string *>(this)->_splice(0, 0, "", 0); return _items; }
  size_t _seek(const string &set, size_t from, long step, bool wanted) const {
    for (size_t i = step > 0 ? from : min(from, size() - 1); i < size(); i += step) {
      bool is_member = false;
      for (int k = 0; k < set._size; k++) is_member |= set._items[k] == _items[i];
      if (is_member == wanted) return i;
    }
    return npos;
  }
  size_t _match(const string &part, size_t from, long step) const {
    if (part._size > _size) return npos;
    size_t last = _size - part._size;
    for (size_t i = step > 0 ? from : min(from, last); i <= last; i += step)
      if (memcmp(c_str() + i, part.c_str(), part._size) == 0) return i;
    return npos;
  }

public:
  typedef char value_type;
  typedef char *iterator;
  typedef const char *const_iterator;
  static const size_t npos = -1;
  CONTAINER_MEMBERS
  INDEXED_MEMBERS

  string() {}
  string(const char *text) { _splice(0, 0, text, strlen(text)); }
  string(const char *text, size_t count) { _splice(0, 0, text, count); }
  string(size_t count, char letter) { resize(count, letter); }
  string(const string &other) { _splice(0, 0, other._items, other._size); }
  string(const string &other, size_t place, size_t count = npos) { _splice(0, 0, other._items + place, other._rest(place, count)); }
  string(string &&other) noexcept { swap(other); }
  string(initializer_list<char> letters) { _splice(0, 0, letters.begin(), letters.size()); }
  template <class I, class = __if_iterator<I>> string(I first, I last) { for (; first != last; ++first) push_back(*first); }
  // A `Label` may outlive its text. With g++ a short one survives that, and a long one is rubbish.
  ~string() {
    if (_size > 15) __copy(_items, "freed", 6);
    __release(_items);
    _items = 0;
    _size = _room = 0;
  }

  string &operator=(const string &other) { return _splice(0, _size, other._items, other._size); }
  string &operator=(string &&other) noexcept { swap(other); other.clear(); return *this; }
  string &operator=(const char *text) { return _splice(0, _size, text, strlen(text)); }
  string &operator=(char letter) { return _splice(0, _size, &letter, 1); }
  template <class... A> string &assign(const A &... parts) { return *this = string(parts...); }

  size_t size() const { return _size; }
  size_t length() const { return _size; }
  size_t capacity() const { return max(_room, 15); }
  const char *c_str() const { return _items ? _items : ""; }
  const char *data() const { return c_str(); }
  char &operator[](size_t place) { return __item(_text(), place); }
  const char &operator[](size_t place) const { return __item(_text(), place); }
  char *begin() { return _text(); }
  char *end() { return _text() + _size; }
  const char *begin() const { return _text(); }
  const char *end() const { return _text() + _size; }

  void reserve(size_t = 0) {}
  void shrink_to_fit() {}
  void clear() { if (_size) _splice(0, _size, "", 0); }
  void resize(size_t count, char letter = 0) {
    if (count > INT_MAX) __raise(__length_error, "a string cannot be so long");
    if (count < _size) erase(count);
    while (_size < count) push_back(letter);
  }
  void swap(string &other) { std::swap(_items, other._items); std::swap(_size, other._size); std::swap(_room, other._room); }
  void push_back(char letter) { _splice(_size, 0, &letter, 1); }
  void pop_back() { erase(_size - 1); }
  string &operator+=(const string &other) { return _splice(_size, 0, other._items, other._size); }
  string &operator+=(const char *text) { return _splice(_size, 0, text, strlen(text)); }
  string &operator+=(char letter) { return _splice(_size, 0, &letter, 1); }
  template <class... A> string &append(const A &... parts) { return *this += string(parts...); }
  template <class... A> string &replace(size_t place, size_t count, const A &... parts) {
    string text(parts...);
    return _splice(place, _rest(place, count), text._items, text._size);
  }
  template <class... A> string &replace(const char *first, const char *last, const A &... parts) { return replace(first - _items, last - first, parts...); }
  template <class... A> string &insert(size_t place, const A &... parts) { return replace(place, 0, parts...); }
  template <class... A> char *insert(const char *at, const A &... parts) { long place = at - _items; return insert(place, parts...)._items + place; }
  char *insert(const char *at, char letter) { return insert(at, 1, letter); }
  string &erase(size_t place = 0, size_t count = npos) { return _splice(place, _rest(place, count), "", 0); }
  char *erase(const char *at) { return erase(at, at + 1); }
  char *erase(const char *first, const char *last) { long place = first - _items; return erase(place, last - first)._items + place; }
  string substr(size_t place = 0, size_t count = npos) const { return string(*this, place, count); }
  size_t copy(char *target, size_t count, size_t place = 0) const { count = _rest(place, count); __copy(target, _items + place, count); return count; }

  int _compare(const char *text, int size) const {
    int order = memcmp(c_str(), text, min(_size, size));
    return order ? order : _size - size;
  }
  int compare(const string &other) const { return _compare(other.c_str(), other._size); }
  int compare(const char *text) const { return _compare(text, strlen(text)); }
  template <class... A> int compare(size_t place, size_t count, const A &... parts) const { return substr(place, count).compare(string(parts...)); }

#define SEARCH(name, start, ...) \
  size_t name(const string &text, size_t from = start) const { return __VA_ARGS__; } \
  size_t name(const char *letters, size_t from, size_t count) const { return name(string(letters, count), from); } \
  size_t name(char letter, size_t from = start) const { return name(string(&letter, 1), from); }
  SEARCH(find, 0, _match(text, from, 1))
  SEARCH(rfind, npos, _match(text, from, -1))
  SEARCH(find_first_of, 0, _seek(text, from, 1, true))
  SEARCH(find_last_of, npos, _seek(text, from, -1, true))
  SEARCH(find_first_not_of, 0, _seek(text, from, 1, false))
  SEARCH(find_last_not_of, npos, _seek(text, from, -1, false))
};

string operator+(string text, const string &more) { text += more; return text; }
string operator+(string text, const char *more) { text += more; return text; }
string operator+(const char *text, const string &more) { string whole(text); whole += more; return whole; }
string operator+(char letter, const string &more) { string whole(&letter, 1); whole += more; return whole; }
string operator+(string text, char letter) { text += letter; return text; }

#define ORDER(sign) \
  bool operator sign(const string &a, const string &b) { return a.compare(b) sign 0; } \
  bool operator sign(const string &a, const char *b) { return a.compare(b) sign 0; } \
  bool operator sign(const char *a, const string &b) { return 0 sign b.compare(a); }
ORDER(==) ORDER(!=) ORDER(<) ORDER(>) ORDER(<=) ORDER(>=)

string to_string(int number) { return to_string((long) number); }
string to_string(unsigned number) { return to_string((long) number); }
string to_string(long number) { char digits[24]; sprintf(digits, "%ld", number); return digits; }
string to_string(unsigned long number) { char digits[24]; sprintf(digits, "%lu", number); return digits; }
string to_string(double number) { char digits[320]; sprintf(digits, "%f", number); return digits; }
string to_string(long double number) { return to_string((double) number); }

void __converted(const char *name, const string &text, const char *end, size_t *used, bool fits) {
  if (end == text.c_str()) __raise(__invalid_argument, name);
  if (!fits) __raise(__out_of_range, name);
  if (used) *used = end - text.c_str();
}
long __whole(const char *name, const string &text, size_t *used, int base, long most) {
  char *end;
  bool is_negative, overflows;
  unsigned long size = __magnitude(text.c_str(), &end, base, is_negative, overflows);
  __converted(name, text, end, used, !overflows && (most < 0 || size <= (unsigned long) most + is_negative));
  return is_negative ? -size : size;
}
int stoi(const string &text, size_t *used = 0, int base = 10) { return __whole("stoi", text, used, base, INT_MAX); }
long stol(const string &text, size_t *used = 0, int base = 10) { return __whole("stol", text, used, base, LONG_MAX); }
long stoll(const string &text, size_t *used = 0, int base = 10) { return __whole("stoll", text, used, base, LONG_MAX); }
unsigned long stoul(const string &text, size_t *used = 0, int base = 10) { return __whole("stoul", text, used, base, -1); }
unsigned long stoull(const string &text, size_t *used = 0, int base = 10) { return __whole("stoull", text, used, base, -1); }
double stod(const string &text, size_t *used = 0) {
  char *end;
  double number = strtod(text.c_str(), &end);
  __converted("stod", text, end, used, !isinf(number) || text.find_first_of("iI") < end - text.c_str());
  return number;
}
float stof(const string &text, size_t *used = 0) {
  char *end;
  float number = strtof(text.c_str(), &end);
  __converted("stof", text, end, used, !isinf(number) || text.find_first_of("iI") < end - text.c_str());
  return number;
}
long double stold(const string &text, size_t *used = 0) { stod(text, used); return __parse_long(text.c_str()); }

}
