// <list>, and the chain of nodes that the sorted containers keep too.

#include "container.inc"

namespace std {

template <class Node> struct __chain {
  Node *first, *last;
  size_t count;
  void link(Node *node, Node *before) {
    node->next = before;
    node->previous = before ? before->previous : last;
    (node->previous ? node->previous->next : first) = node;
    (before ? before->previous : last) = node;
    count++;
  }
  void unlink(Node *node) {
    if (!node) __fail("there is no item to remove: the container is empty, or this is its end()");
    (node->previous ? node->previous->next : first) = node->next;
    (node->next ? node->next->previous : last) = node->previous;
    count--;
  }
};

// The end is no node, so a step back from it needs the chain.
template <class Node, class T> struct __chain_iterator {
  typedef T value_type;
  Node *_node;
  const __chain<Node> *_chain;
  __chain_iterator() {}
  __chain_iterator(Node *node, const __chain<Node> *chain) : _node(node), _chain(chain) {}
  template <class U> __chain_iterator(const __chain_iterator<Node, U> &other) : _node(other._node), _chain(other._chain) {}
  Node *_existing() const { if (!_node) __fail("this iterator is at the end(), where there is no item"); return _node; }
  T &operator*() const { return _existing()->item; }
  T *operator->() const { return &_existing()->item; }
  __chain_iterator &operator++() { _node = _existing()->next; return *this; }
  __chain_iterator &operator--() { _node = _node ? _node->previous : _chain->last; return *this; }
  __chain_iterator operator++(int) { __chain_iterator before = *this; ++*this; return before; }
  __chain_iterator operator--(int) { __chain_iterator before = *this; --*this; return before; }
  template <class U> bool operator==(const __chain_iterator<Node, U> &other) const { return _node == other._node; }
  template <class U> bool operator!=(const __chain_iterator<Node, U> &other) const { return _node != other._node; }
};

template <class T> struct __list_node {
  __list_node *previous, *next;
  T item;
  template <class... A> __list_node(int, A &&... parts) : item(static_cast<A &&>(parts)...) {}
};

template <class T, class Allocator = void> class list {
  typedef __list_node<T> Node;
  __chain<Node> _nodes;
  void _remove(Node *node) { _nodes.unlink(node); delete node; }

public:
  typedef T value_type;
  typedef __chain_iterator<Node, T> iterator;
  typedef __chain_iterator<Node, const T> const_iterator;
  CONTAINER_MEMBERS
  SEQUENCE_MEMBERS(list)
  ~list() { clear(); }

  size_t size() const { return _nodes.count; }
  iterator begin() { return iterator(_nodes.first, &_nodes); }
  iterator end() { return iterator(0, &_nodes); }
  const_iterator begin() const { return const_iterator(_nodes.first, &_nodes); }
  const_iterator end() const { return const_iterator(0, &_nodes); }
  T &front() { return *begin(); }
  const T &front() const { return *begin(); }
  T &back() { return *--end(); }
  const T &back() const { return *--end(); }

  template <class... A> iterator emplace(const_iterator at, A &&... parts) {
    Node *node = new Node(0, static_cast<A &&>(parts)...);
    _nodes.link(node, at._node);
    return iterator(node, &_nodes);
  }
  template <class... A> void emplace_back(A &&... parts) { _nodes.link(new Node(0, static_cast<A &&>(parts)...), 0); }
  template <class... A> void emplace_front(A &&... parts) { _nodes.link(new Node(0, static_cast<A &&>(parts)...), _nodes.first); }
  void pop_back() { _remove(_nodes.last); }
  void pop_front() { _remove(_nodes.first); }
  iterator erase(const_iterator at) { iterator after = at; ++after; _remove(at._node); return after; }
  iterator erase(const_iterator first, const_iterator last) { while (first != last) first = erase(first); return last; }
  void clear() { while (_nodes.first) pop_front(); }
  void swap(list &other) { std::swap(_nodes, other._nodes); }

  void splice(const_iterator at, list &other, const_iterator item) {
    if (at == item) return;
    other._nodes.unlink(item._node);
    _nodes.link(item._node, at._node);
  }
  void splice(const_iterator at, list &other, const_iterator first, const_iterator last) { while (first != last) splice(at, other, first++); }
  void splice(const_iterator at, list &other) { splice(at, other, other.begin(), other.end()); }
  template <class Test> void remove_if(Test test) {
    for (iterator at = begin(); at != end();) if (test(*at)) at = erase(at); else ++at;
  }
  void remove(const T &item) {
    list gone;  // `item` may be one of them.
    for (iterator at = begin(); at != end();) if (*at == item) gone.splice(gone.end(), *this, at++); else ++at;
  }
  template <class Same> void unique(Same same) {
    for (Node *node = _nodes.first; node && node->next;) if (same(node->item, node->next->item)) _remove(node->next); else node = node->next;
  }
  void unique() { unique(equal_to<T>()); }
  void reverse() {
    for (Node *node = _nodes.first; node; node = node->previous) std::swap(node->previous, node->next);
    std::swap(_nodes.first, _nodes.last);
  }
  template <class Less> void merge(list &other, Less less) {
    if (this == &other) return;
    for (iterator at = begin(); !other.empty();)
      if (at == end() || less(other.front(), *at)) splice(at, other, other.begin()); else ++at;
  }
  void merge(list &other) { merge(other, __less()); }
  template <class Less> void sort(Less less) {
    if (size() < 2) return;
    list half;
    half.splice(half.end(), *this, next(begin(), size() / 2), end());
    sort(less);
    half.sort(less);
    merge(half, less);
  }
  void sort() { sort(__less()); }
};

}
