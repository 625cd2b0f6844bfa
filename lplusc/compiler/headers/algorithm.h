// <algorithm> and <numeric>. Where equal items end up is as with g++.

namespace std {

struct __same { template <class A, class B> bool operator()(A &&a, B &&b) const { return a == b; } };
template <class T> struct __same_as { const T *item; template <class A> bool operator()(A &&a) const { return a == *item; } };
template <class T> __same_as<T> __is(const T &item) { return {&item}; }
template <class I> using __item_of = typename iterator_traits<I>::value_type;

// ---- Looking

template <class I, class Act> Act for_each(I first, I last, Act act) { for (; first != last; ++first) act(*first); return act; }
template <class I, class Test> I find_if(I first, I last, Test test) { while (first != last && !test(*first)) ++first; return first; }
template <class I, class Test> I find_if_not(I first, I last, Test test) { while (first != last && test(*first)) ++first; return first; }
template <class I, class T> I find(I first, I last, const T &item) { while (first != last && !(*first == item)) ++first; return first; }
template <class I, class Test> bool all_of(I first, I last, Test test) { return std::find_if_not(first, last, test) == last; }
template <class I, class Test> bool any_of(I first, I last, Test test) { return std::find_if(first, last, test) != last; }
template <class I, class Test> bool none_of(I first, I last, Test test) { return std::find_if(first, last, test) == last; }
template <class I, class Test> long count_if(I first, I last, Test test) {
  long found = 0;
  for (; first != last; ++first) if (test(*first)) found++;
  return found;
}
template <class I, class T> long count(I first, I last, const T &item) { return std::count_if(first, last, __is(item)); }
template <class I, class J, class Same = __same> pair<I, J> mismatch(I first, I last, J other, Same same = Same()) {
  while (first != last && same(*first, *other)) ++first, ++other;
  return pair<I, J>(first, other);
}
template <class I, class J, class Same = __same> bool equal(I first, I last, J other, Same same = Same()) {
  for (; first != last; ++first, ++other) if (!same(*first, *other)) return false;
  return true;
}
template <class I, class J, class Less = __less> bool lexicographical_compare(I first, I last, J other, J other_last, Less less = Less()) {
  for (; other != other_last; ++first, ++other) {
    if (first == last || less(*first, *other)) return true;
    if (less(*other, *first)) return false;
  }
  return false;
}
template <class I, class Same = __same> I adjacent_find(I first, I last, Same same = Same()) {
  if (first != last) for (I after = first; ++after != last; ++first) if (same(*first, *after)) return first;
  return last;
}
template <class I, class J> I search(I first, I last, J part, J part_last) {
  for (long left = std::distance(first, last) - std::distance(part, part_last); left >= 0; left--, ++first)
    if (std::equal(part, part_last, first)) return first;
  return last;
}
template <class I, class J> I find_first_of(I first, I last, J set, J set_last) {
  while (first != last && std::find(set, set_last, *first) == set_last) ++first;
  return first;
}
template <class I, class Less = __less> I min_element(I first, I last, Less less = Less()) {
  I best = first;
  if (first != last) while (++first != last) if (less(*first, *best)) best = first;
  return best;
}
template <class I, class Less = __less> I max_element(I first, I last, Less less = Less()) {
  I best = first;
  if (first != last) while (++first != last) if (less(*best, *first)) best = first;
  return best;
}
template <class I, class Less = __less> pair<I, I> minmax_element(I first, I last, Less less = Less()) {
  I greatest = first;
  for (I at = first; at != last; ++at) if (!less(*at, *greatest)) greatest = at;
  return pair<I, I>(std::min_element(first, last, less), greatest);
}
template <class T> pair<T, T> minmax(const T &a, const T &b) { return b < a ? pair<T, T>(b, a) : pair<T, T>(a, b); }

// ---- Changing

template <class I, class O> O copy(I first, I last, O out) { for (; first != last; ++first, ++out) *out = *first; return out; }
template <class I, class O> O copy_n(I first, long count, O out) { for (; count > 0; count--, ++first, ++out) *out = *first; return out; }
template <class I, class O> O copy_backward(I first, I last, O out) { while (first != last) *--out = *--last; return out; }
template <class I, class O> O reverse_copy(I first, I last, O out) { for (; first != last; ++out) *out = *--last; return out; }
template <class I, class O, class Test> O copy_if(I first, I last, O out, Test test) {
  for (; first != last; ++first) if (test(*first)) { *out = *first; ++out; }
  return out;
}
template <class I, class O> O move_backward(I first, I last, O out) { while (first != last) *--out = std::move(*--last); return out; }
template <class I, class T> void fill(I first, I last, const T &item) { for (; first != last; ++first) *first = item; }
template <class O, class T> O fill_n(O out, long count, const T &item) { for (; count > 0; count--, ++out) *out = item; return out; }
template <class I, class Make> void generate(I first, I last, Make make) { for (; first != last; ++first) *first = make(); }
template <class O, class Make> O generate_n(O out, long count, Make make) { for (; count > 0; count--, ++out) *out = make(); return out; }
template <class I, class O, class Make> O transform(I first, I last, O out, Make make) {
  for (; first != last; ++first, ++out) *out = make(*first);
  return out;
}
template <class I, class J, class O, class Make> O transform(I first, I last, J other, O out, Make make) {
  for (; first != last; ++first, ++other, ++out) *out = make(*first, *other);
  return out;
}
template <class I, class Test, class T> void replace_if(I first, I last, Test test, const T &item) { for (; first != last; ++first) if (test(*first)) *first = item; }
template <class I, class T> void replace(I first, I last, const T &old, const T &item) { std::replace_if(first, last, __is(old), item); }
template <class I, class Test> I remove_if(I first, I last, Test test) {
  I kept = first = std::find_if(first, last, test);
  if (first != last) while (++first != last) if (!test(*first)) { *kept = std::move(*first); ++kept; }
  return kept;
}
template <class I, class T> I remove(I first, I last, const T &item) { return std::remove_if(first, last, __is(item)); }
template <class I, class Same = __same> I unique(I first, I last, Same same = Same()) {
  I kept = first = std::adjacent_find(first, last, same);
  if (first == last) return last;
  for (++first; ++first != last;) if (!same(*kept, *first)) *++kept = std::move(*first);
  return ++kept;
}
template <class I, class J> void iter_swap(I a, J b) { swap(*a, *b); }
template <class I, class J> J swap_ranges(I first, I last, J other) { for (; first != last; ++first, ++other) swap(*first, *other); return other; }
template <class I> void reverse(I first, I last) { for (; first != last && first != --last; ++first) swap(*first, *last); }
template <class I> I rotate(I first, I middle, I last) {
  std::reverse(first, middle);
  std::reverse(middle, last);
  std::reverse(first, last);
  return std::next(first, std::distance(middle, last));
}
template <class I, class Test> I partition(I first, I last, Test test) {
  for (;; ++first) {
    first = std::find_if_not(first, last, test);
    do if (first == last || first == --last) return first; while (!test(*last));
    swap(*first, *last);
  }
}
template <class I, class Test> I stable_partition(I first, I last, Test test) {
  vector<__item_of<I>> rest;
  I kept = first = std::find_if_not(first, last, test);
  for (I at = first; at != last; ++at)
    if (at != first && test(*at)) *kept++ = std::move(*at); else rest.push_back(std::move(*at));
  std::move(rest.begin(), rest.end(), kept);
  return kept;
}
template <class I> void random_shuffle(I first, I last) {
  for (long i = 1; i < last - first; i++) if (long back = i - rand() % (i + 1)) swap(first[i], first[i - back]);
}
template <class I, class Draw> void random_shuffle(I first, I last, Draw &&draw) {
  for (long i = 1; i < last - first; i++) if (long back = i - draw(i + 1)) swap(first[i], first[i - back]);
}

// ---- Sorted ranges

template <class I, class Test> I partition_point(I first, I last, Test test) {
  for (long count = std::distance(first, last); count > 0;) {
    I middle = std::next(first, count / 2);
    if (test(*middle)) first = ++middle, count -= count / 2 + 1;
    else count /= 2;
  }
  return first;
}
template <class I, class T, class Less = __less> I lower_bound(I first, I last, const T &item, Less less = Less()) {
  return std::partition_point(first, last, [&](decltype(*first) other) -> bool { return less(other, item); });
}
template <class I, class T, class Less = __less> I upper_bound(I first, I last, const T &item, Less less = Less()) {
  return std::partition_point(first, last, [&](decltype(*first) other) -> bool { return !less(item, other); });
}
template <class I, class T, class Less = __less> pair<I, I> equal_range(I first, I last, const T &item, Less less = Less()) {
  return pair<I, I>(std::lower_bound(first, last, item, less), std::upper_bound(first, last, item, less));
}
template <class I, class T, class Less = __less> bool binary_search(I first, I last, const T &item, Less less = Less()) {
  first = std::lower_bound(first, last, item, less);
  return first != last && !less(item, *first);
}
template <class I, class Less = __less> bool is_sorted(I first, I last, Less less = Less()) {
  if (first != last) for (I after = first; ++after != last; ++first) if (less(*after, *first)) return false;
  return true;
}
template <class I, class J, class O, class Less = __less> O merge(I a, I a_last, J b, J b_last, O out, Less less = Less()) {
  for (; a != a_last && b != b_last; ++out) if (less(*b, *a)) *out = *b++; else *out = *a++;
  return std::copy(b, b_last, std::copy(a, a_last, out));
}
// Keep what is in the first alone, in both, or in the second alone.
template <class I, class J, class O, class Less> O __combine(I a, I a_last, J b, J b_last, O out, Less less, bool first, bool both, bool second) {
  while (a != a_last || b != b_last) {
    bool has_a = b == b_last || (a != a_last && !less(*b, *a)), has_b = a == a_last || (b != b_last && !less(*a, *b));
    if (has_a && (has_b ? both : first)) { *out = *a; ++out; }
    if (!has_a && second) { *out = *b; ++out; }
    if (has_a) ++a;
    if (has_b) ++b;
  }
  return out;
}
template <class I, class J, class O, class Less = __less> O set_union(I a, I a_last, J b, J b_last, O out, Less less = Less()) {
  return __combine(a, a_last, b, b_last, out, less, true, true, true);
}
template <class I, class J, class O, class Less = __less> O set_intersection(I a, I a_last, J b, J b_last, O out, Less less = Less()) {
  return __combine(a, a_last, b, b_last, out, less, false, true, false);
}
template <class I, class J, class O, class Less = __less> O set_difference(I a, I a_last, J b, J b_last, O out, Less less = Less()) {
  return __combine(a, a_last, b, b_last, out, less, true, false, false);
}
template <class I, class J, class O, class Less = __less> O set_symmetric_difference(I a, I a_last, J b, J b_last, O out, Less less = Less()) {
  return __combine(a, a_last, b, b_last, out, less, true, false, true);
}
template <class I, class J, class Less = __less> bool includes(I a, I a_last, J b, J b_last, Less less = Less()) {
  for (; b != b_last; ++a) {
    if (a == a_last || less(*b, *a)) return false;
    if (!less(*a, *b)) ++b;
  }
  return true;
}
template <class I, class Less = __less> bool next_permutation(I first, I last, Less less = Less()) {
  long count = last - first, pivot = count - 2, above = count - 1;
  while (pivot >= 0 && !less(first[pivot], first[pivot + 1])) pivot--;
  if (pivot >= 0) {
    while (!less(first[pivot], first[above])) above--;
    swap(first[pivot], first[above]);
  }
  std::reverse(first + (pivot < 0 ? 0 : pivot + 1), last);
  return pivot >= 0;
}
template <class I> bool prev_permutation(I first, I last) { return std::next_permutation(first, last, greater<void>()); }

// ---- Heaps

template <class I, class T, class Less> void __sift_up(I heap, long hole, long top, T item, Less &less) {
  for (; hole > top && less(heap[(hole - 1) / 2], item); hole = (hole - 1) / 2) heap[hole] = std::move(heap[(hole - 1) / 2]);
  heap[hole] = std::move(item);
}
// The hole sinks to a leaf, and the item rises from there.
template <class I, class T, class Less> void __refill(I heap, long top, long count, T item, Less &less) {
  long hole = top;
  for (long child; (child = 2 * hole + 1) < count; hole = child) {
    if (child + 1 < count && !less(heap[child + 1], heap[child])) child++;
    heap[hole] = std::move(heap[child]);
  }
  __sift_up(heap, hole, top, std::move(item), less);
}
template <class I, class Less> void __exchange_top(I heap, long count, long place, Less &less) {
  __item_of<I> item = std::move(heap[place]);
  heap[place] = std::move(*heap);
  __refill(heap, 0, count, std::move(item), less);
}
template <class I, class Less = __less> void push_heap(I first, I last, Less less = Less()) {
  __item_of<I> item = std::move(*(last - 1));
  __sift_up(first, last - first - 1, 0, std::move(item), less);
}
template <class I, class Less = __less> void pop_heap(I first, I last, Less less = Less()) {
  if (last - first > 1) __exchange_top(first, last - first - 1, last - first - 1, less);
}
template <class I, class Less = __less> void make_heap(I first, I last, Less less = Less()) {
  for (long parent = (last - first) / 2; parent-- > 0;) {
    __item_of<I> item = std::move(first[parent]);
    __refill(first, parent, last - first, std::move(item), less);
  }
}
template <class I, class Less = __less> void sort_heap(I first, I last, Less less = Less()) {
  for (long count = last - first; count-- > 1;) __exchange_top(first, count, count, less);
}
template <class I, class Less> void __least_to_heap(I first, I middle, I last, Less &less) {
  std::make_heap(first, middle, less);
  for (long i = middle - first; i < last - first; i++) if (less(first[i], *first)) __exchange_top(first, middle - first, i, less);
}
template <class I, class Less = __less> void partial_sort(I first, I middle, I last, Less less = Less()) {
  __least_to_heap(first, middle, last, less);
  std::sort_heap(first, middle, less);
}

// ---- Sorting

// From `sheltered` on, an item that is no greater is known to lie before.
template <class I, class Less> void __insertion_sort(I items, long count, long sheltered, Less &less) {
  for (long i = 1; i < count; i++) {
    bool is_least = i < sheltered && less(items[i], *items);
    __item_of<I> item = std::move(items[i]);
    long hole = i;
    for (; is_least ? hole > 0 : (bool) less(item, items[hole - 1]); hole--) items[hole] = std::move(items[hole - 1]);
    items[hole] = std::move(item);
  }
}
// Split at the median of three, which goes to the front.
template <class I, class Less> long __split(I items, long low, long high, Less &less) {
  long a = low + 1, b = low + (high - low) / 2, c = high - 1;
  long median = less(items[a], items[b]) ? (less(items[b], items[c]) ? b : less(items[a], items[c]) ? c : a)
                                         : (less(items[a], items[c]) ? a : less(items[b], items[c]) ? c : b);
  swap(items[low], items[median]);
  for (;; a++) {
    while (less(items[a], items[low])) a++;
    do high--; while (less(items[low], items[high]));
    if (a >= high) return a;
    swap(items[a], items[high]);
  }
}
long __most_splits(long count) { return count > 1 ? 2 * ilogb(count) : 0; }
template <class I, class Less> void __rough_sort(I items, long low, long high, long splits, Less &less) {
  while (high - low > 16) {
    if (splits-- == 0) return std::partial_sort(items + low, items + high, items + high, less);
    long cut = __split(items, low, high, less);
    __rough_sort(items, cut, high, splits, less);
    high = cut;
  }
}
template <class I, class Less = __less> void sort(I first, I last, Less less = Less()) {
  long count = last - first;
  __rough_sort(first, 0, count, __most_splits(count), less);
  __insertion_sort(first, count, 16, less);
}
template <class I, class Less = __less> void nth_element(I first, I nth, I last, Less less = Less()) {
  long low = 0, high = last - first, splits = __most_splits(high);
  if (nth == last) return;
  while (high - low > 3) {
    if (splits-- == 0) { __least_to_heap(first + low, nth + 1, first + high, less); return swap(first[low], *nth); }
    long cut = __split(first, low, high, less);
    (cut <= nth - first ? low : high) = cut;
  }
  __insertion_sort(first + low, high - low, 3, less);
}
template <class I, class Less = __less> void stable_sort(I first, I last, Less less = Less()) {
  long count = last - first;
  if (count <= 16) return __insertion_sort(first, count, 16, less);
  I middle = first + count / 2;
  std::stable_sort(first, middle, less);
  std::stable_sort(middle, last, less);
  vector<__item_of<I>> half;
  for (I at = first; at != middle; ++at) half.push_back(std::move(*at));
  for (size_t i = 0; i < half.size(); ++first)
    *first = std::move(middle != last && less(*middle, half[i]) ? *middle++ : half[i++]);
}

// ---- <numeric>

struct __sum { template <class A, class B> auto operator()(const A &a, const B &b) const -> decltype(a + b) { return a + b; } };
template <class I, class T> T accumulate(I first, I last, T total) { for (; first != last; ++first) total = total + *first; return total; }
template <class I, class T, class Join> T accumulate(I first, I last, T total, Join join) {
  for (; first != last; ++first) total = join(total, *first);
  return total;
}
template <class I, class J, class T> T inner_product(I first, I last, J other, T total) {
  for (; first != last; ++first, ++other) total = total + *first * *other;
  return total;
}
template <class I, class J, class T, class Add, class Times> T inner_product(I first, I last, J other, T total, Add add, Times times) {
  for (; first != last; ++first, ++other) total = add(total, times(*first, *other));
  return total;
}
template <class I, class T> void iota(I first, I last, T value) { for (; first != last; ++first, ++value) *first = value; }
template <class I, class O, class Join = __sum> O partial_sum(I first, I last, O out, Join join = Join()) {
  if (first == last) return out;
  __item_of<I> total = *first;
  for (*out = total; ++first != last; *++out = total) total = join(total, *first);
  return ++out;
}
template <class I, class O> O adjacent_difference(I first, I last, O out) {
  if (first == last) return out;
  __item_of<I> before = *first;
  for (*out = before; ++first != last;) { __item_of<I> item = *first; *++out = item - before; before = item; }
  return ++out;
}
template <class T> T __gcd(T a, T b) { return b ? __gcd(b, a % b) : a; }

}
