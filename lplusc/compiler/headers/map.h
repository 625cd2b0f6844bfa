// <map> and <set>. The tree is a treap, and its nodes are also chained in order.

#include "container.inc"

namespace std {

template <class T> struct __tree_node {
  __tree_node *previous, *next, *parent, *child[2];
  unsigned priority;
  T item;
  template <class... A> __tree_node(int, A &&... parts) : item(static_cast<A &&>(parts)...) {}
};

template <class K> const K &__key_of(const K &key, true_type) { return key; }
template <class K, class V> const K &__key_of(const pair<const K, V> &item, false_type) { return item.first; }

template <class K, class T, class Less> class __tree {
  typedef __tree_node<T> Node;
  Node *_root;
  __chain<Node> _nodes;
  unsigned _chance;
  mutable Less _less;

  static const K &_key(const T &item) { return __key_of(item, integral_constant<bool, is_same<K, T>::value>()); }
  Node *&_holder(Node *node) { return node->parent ? node->parent->child[node->parent->child[1] == node] : _root; }
  void _raise(Node *node) {
    Node *parent = node->parent;
    int side = parent->child[1] == node;
    _holder(parent) = node;
    node->parent = parent->parent;
    parent->child[side] = node->child[!side];
    if (parent->child[side]) parent->child[side]->parent = parent;
    node->child[!side] = parent;
    parent->parent = node;
  }
  // The first node that is not before `key`, or with `after`, that is after it.
  Node *_bound(const K &key, bool after) const {
    Node *found = 0;
    for (Node *node = _root; node;) {
      bool is_before = after ? !_less(key, _key(node->item)) : _less(_key(node->item), key);
      if (!is_before) found = node;
      node = node->child[is_before];
    }
    return found;
  }
  bool _has(Node *bound, const K &key) const { return bound && !_less(key, _key(bound->item)); }
  Node *_find(const K &key) const { Node *bound = _bound(key, false); return _has(bound, key) ? bound : 0; }
  Node *_link(Node *node, Node *before) {
    _nodes.link(node, before);
    bool is_right = !before || before->child[0];
    node->parent = is_right ? node->previous : before;
    (node->parent ? node->parent->child[is_right] : _root) = node;
    node->priority = _chance = _chance * 1664525 + 1013904223;
    while (node->parent && node->parent->priority < node->priority) _raise(node);
    return node;
  }

public:
  typedef K key_type;
  typedef T value_type;
  typedef Less key_compare;
  typedef __chain_iterator<Node, typename conditional<is_same<K, T>::value, const T, T>::type> iterator;
  typedef __chain_iterator<Node, const T> const_iterator;
  CONTAINER_MEMBERS

  __tree() {}
  explicit __tree(const Less &less) : _less(less) {}
  __tree(const __tree &other) : _less(other._less) { *this = other; }
  __tree(__tree &&other) noexcept : _less(other._less) { swap(other); }
  ~__tree() { clear(); }
  __tree &operator=(const __tree &other) {
    if (this == &other) return *this;
    clear();
    for (Node *node = other._nodes.first; node; node = node->next) _link(new Node(0, static_cast<const T &>(node->item)), 0);
    return *this;
  }
  __tree &operator=(__tree &&other) noexcept { clear(); swap(other); return *this; }

  size_t size() const { return _nodes.count; }
  Less key_comp() const { return _less; }
  iterator _at(Node *node) const { return iterator(node, &_nodes); }
  iterator begin() const { return _at(_nodes.first); }
  iterator end() const { return _at(0); }
  iterator find(const K &key) const { return _at(_find(key)); }
  iterator lower_bound(const K &key) const { return _at(_bound(key, false)); }
  iterator upper_bound(const K &key) const { return _at(_bound(key, true)); }
  pair<iterator, iterator> equal_range(const K &key) const { return pair<iterator, iterator>(lower_bound(key), upper_bound(key)); }
  size_t count(const K &key) const {
    size_t found = 0;
    for (Node *node = _bound(key, false); _has(node, key); node = node->next) found++;
    return found;
  }

  iterator erase(const_iterator at) {
    Node *node = at._node;
    _nodes.unlink(node);
    while (node->child[0] || node->child[1])
      _raise(node->child[!node->child[0] || (node->child[1] && node->child[1]->priority > node->child[0]->priority)]);
    _holder(node) = 0;
    iterator after = _at(node->next);
    delete node;
    return after;
  }
  iterator erase(__chain_iterator<Node, T> at) { return erase(const_iterator(at)); }
  iterator erase(const_iterator first, const_iterator last) { while (first != last) first = erase(first); return last; }
  size_t erase(const K &key) { size_t before = size(); erase(lower_bound(key), upper_bound(key)); return before - size(); }
  void clear() {
    while (Node *node = _nodes.last) { _nodes.unlink(node); delete node; }
    _root = 0;
  }
  void swap(__tree &other) { std::swap(_root, other._root); std::swap(_nodes, other._nodes); }
};

#define INSERTING_MEMBERS(Self) \
  Self() {} \
  explicit Self(const Less &less) : __tree<K, T, Less>(less) {} \
  template <class I> Self(I first, I last) { insert(first, last); } \
  Self(initializer_list<T> items) { insert(items); } \
  iterator insert(const_iterator, const T &item) { insert(item); return --upper_bound(_key(item)); } \
  template <class I> void insert(I first, I last) { for (; first != last; ++first) insert(*first); } \
  void insert(initializer_list<T> items) { insert(items.begin(), items.end()); }

template <class K, class T, class Less> struct __unique_tree : __tree<K, T, Less> {
  INSERTING_MEMBERS(__unique_tree)
  template <class... A> pair<iterator, bool> emplace(A &&... parts) {
    __tree_node<T> *node = new __tree_node<T>(0, static_cast<A &&>(parts)...), *bound = _bound(_key(node->item), false);
    bool is_new = !_has(bound, _key(node->item));
    if (!is_new) delete node;
    return pair<iterator, bool>(_at(is_new ? _link(node, bound) : bound), is_new);
  }
  template <class X> pair<iterator, bool> _insert(X &&item) {
    __tree_node<T> *bound = _bound(_key(item), false);
    bool is_new = !_has(bound, _key(item));
    return pair<iterator, bool>(_at(is_new ? _link(new __tree_node<T>(0, static_cast<X &&>(item)), bound) : bound), is_new);
  }
  pair<iterator, bool> insert(const T &item) { return _insert(item); }
  pair<iterator, bool> insert(T &&item) { return _insert(static_cast<T &&>(item)); }
  template <class A, class B> pair<iterator, bool> insert(pair<A, B> &&item) { return emplace(static_cast<pair<A, B> &&>(item)); }
};

template <class K, class T, class Less> struct __multiple_tree : __tree<K, T, Less> {
  INSERTING_MEMBERS(__multiple_tree)
  template <class... A> iterator emplace(A &&... parts) {
    __tree_node<T> *node = new __tree_node<T>(0, static_cast<A &&>(parts)...);
    return _at(_link(node, _bound(_key(node->item), true)));
  }
  iterator insert(const T &item) { return emplace(item); }
  iterator insert(T &&item) { return emplace(static_cast<T &&>(item)); }
};

#define CONSTRUCTORS(Self, Base, Item) \
  Self() {} \
  explicit Self(const Less &less) : Base<K, Item, Less>(less) {} \
  template <class I> Self(I first, I last) { insert(first, last); } \
  Self(initializer_list<Item> items) { insert(items); }

template <class K, class Less = less<K>> struct set : __unique_tree<K, K, Less> {
  CONSTRUCTORS(set, __unique_tree, K)
};
template <class K, class Less = less<K>> struct multiset : __multiple_tree<K, K, Less> {
  CONSTRUCTORS(multiset, __multiple_tree, K)
};
template <class K, class V, class Less = less<K>> struct multimap : __multiple_tree<K, pair<const K, V>, Less> {
  typedef V mapped_type;
  CONSTRUCTORS(multimap, __multiple_tree, value_type)
};
template <class K, class V, class Less = less<K>> struct map : __unique_tree<K, pair<const K, V>, Less> {
  typedef V mapped_type;
  CONSTRUCTORS(map, __unique_tree, value_type)
  template <class X> V &_entry(X &&key) {
    __tree_node<value_type> *node = _bound(key, false);
    if (!_has(node, key)) node = _link(new __tree_node<value_type>(0, static_cast<X &&>(key), nothrow, 0), node);
    return node->item.second;
  }
  V &operator[](const K &key) { return _entry(key); }
  V &operator[](K &&key) { return _entry(static_cast<K &&>(key)); }
  V &at(const K &key) const {
    __tree_node<value_type> *node = _find(key);
    if (!node) __raise(__out_of_range, "map::at");
    return node->item.second;
  }
};

// These keep their keys in order too, and so need `<` and no hash.
template <class K, class V> struct unordered_map : map<K, V> {
  using map<K, V>::map;
  unordered_map() {}
  void reserve(size_t) {}
};
template <class K> struct unordered_set : set<K> {
  using set<K>::set;
  unordered_set() {}
  void reserve(size_t) {}
};

}
