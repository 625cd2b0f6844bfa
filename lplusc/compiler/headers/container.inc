// What every container declares, given its `value_type`, `iterator`, `const_iterator` and `size`.

#define CONTAINER_MEMBERS \
  typedef __comparable __container; \
  typedef size_t size_type; \
  typedef long difference_type; \
  typedef value_type &reference; \
  typedef const value_type &const_reference; \
  typedef value_type *pointer; \
  typedef std::reverse_iterator<iterator> reverse_iterator; \
  typedef std::reverse_iterator<const_iterator> const_reverse_iterator; \
  bool empty() const { return size() == 0; } \
  size_t max_size() const { return INT_MAX; } \
  const_iterator cbegin() const { return begin(); } \
  const_iterator cend() const { return end(); } \
  reverse_iterator rbegin() { return reverse_iterator(end()); } \
  reverse_iterator rend() { return reverse_iterator(begin()); } \
  const_reverse_iterator rbegin() const { return const_reverse_iterator(end()); } \
  const_reverse_iterator rend() const { return const_reverse_iterator(begin()); } \
  const_reverse_iterator crbegin() const { return rbegin(); } \
  const_reverse_iterator crend() const { return rend(); }

// For those with `operator[]`.
#define INDEXED_MEMBERS \
  void _require(size_t place) const { if (place >= size()) __raise(__out_of_range, "at() was given an index beyond the size"); } \
  value_type &at(size_t place) { _require(place); return (*this)[place]; } \
  const value_type &at(size_t place) const { _require(place); return (*this)[place]; } \
  value_type &front() { return (*this)[0]; } \
  const value_type &front() const { return (*this)[0]; } \
  value_type &back() { return (*this)[size() - 1]; } \
  const value_type &back() const { return (*this)[size() - 1]; }

// For those that grow by `emplace_back` and `emplace`, and can `swap`.
#define SEQUENCE_MEMBERS(Self) \
  Self() {} \
  explicit Self(size_t count) { resize(count); } \
  Self(size_t count, const T &item) { resize(count, item); } \
  template <class I, class = __if_iterator<I>> Self(I first, I last) { for (; first != last; ++first) emplace_back(*first); } \
  Self(initializer_list<T> items) : Self(items.begin(), items.end()) {} \
  Self(const Self &other) : Self(other.begin(), other.end()) {} \
  Self(Self &&other) noexcept { swap(other); } \
  Self &operator=(const Self &other) { if (this != &other) assign(other.begin(), other.end()); return *this; } \
  Self &operator=(Self &&other) noexcept { clear(); swap(other); return *this; } \
  template <class I, class = __if_iterator<I>> void assign(I first, I last) { \
    iterator at = begin(); \
    for (; at != end() && first != last; ++at, ++first) *at = *first; \
    erase(at, end()); \
    for (; first != last; ++first) emplace_back(*first); \
  } \
  void assign(size_t count, const T &item) { clear(); resize(count, item); } \
  void assign(initializer_list<T> items) { assign(items.begin(), items.end()); } \
  void resize(size_t count) { while (size() > count) pop_back(); while (size() < count) emplace_back(); } \
  void resize(size_t count, const T &item) { while (size() > count) pop_back(); while (size() < count) emplace_back(item); } \
  void push_back(const T &item) { emplace_back(item); } \
  void push_back(T &&item) { emplace_back(static_cast<T &&>(item)); } \
  void push_front(const T &item) { emplace_front(item); } \
  void push_front(T &&item) { emplace_front(static_cast<T &&>(item)); } \
  iterator insert(const_iterator at, const T &item) { return emplace(at, item); } \
  iterator insert(const_iterator at, T &&item) { return emplace(at, static_cast<T &&>(item)); } \
  iterator insert(const_iterator at, size_t count, const T &item) { Self more(count, item); return insert(at, more.begin(), more.end()); } \
  iterator insert(const_iterator at, initializer_list<T> items) { return insert(at, items.begin(), items.end()); } \
  template <class I, class = __if_iterator<I>> iterator insert(const_iterator at, I first, I last) { \
    long count = 0; \
    iterator after = erase(at, at); \
    for (; first != last; ++first, ++after, ++count) after = emplace(after, *first); \
    return prev(after, count); \
  }
