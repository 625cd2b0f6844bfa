// The containers, with <algorithm> and <numeric>.
using namespace std;
template <class C> void show(const C &items) { for (const auto &item : items) cout << item << ' '; cout << endl; }
struct Cell { int key, id; vector<Cell> kids; bool operator<(const Cell &o) const { return key < o.key; } };
struct Key { int key, id; };
ostream &operator<<(ostream &out, const Key &k) { return out << k.id; }
bool by_key(const Key &a, const Key &b) { return a.key < b.key; }
vector<vector<double>> table(2, vector<double>(3, 0.5));
void report() {
  vector<int> v = {5, 3, 9, 3, 1};
  v.insert(v.begin() + 1, 2, 7); v.erase(v.end() - 2); v.push_back(v[0]); show(v);
  vector<int>::iterator at = find(v.begin(), v.end(), 9);
  int *raw = &v.at(1) - 1 + (&v.back() - &v[v.size() - 1]);
  cout << at - v.begin() << *--v.end() << raw[2] << v.capacity() << *max_element(v.begin(), v.end()) << accumulate(v.begin(), v.end(), 0.5) << count(v.begin(), v.end(), 7) << endl;
  sort(v.rbegin(), v.rend()); v.erase(unique(v.begin(), v.end()), v.end()); show(v);
  v.erase(remove_if(v.begin(), v.end(), [](int n) { return n == 3; }), v.end()); reverse(v.begin(), v.end());
  vector<int> sums; partial_sum(v.begin(), v.end(), back_inserter(sums)); show(sums);
  cout << (v == sums) << (v < sums) << binary_search(v.begin(), v.end(), 7) << *upper_bound(v.begin(), v.end(), 5) << max({1, 4, 2}) << min<double>(1, 0.5) << endl;
  table[1].push_back(2); table.resize(3); table[2] = table[1]; show(table.back());
  int from = v.size(); while (v[from - 1] != 12345 && from - 1 >= 0) from--;
  vector<bool> flags(3); flags[1] = true; show(flags);
  Cell root = {1, 2}; root.kids.resize(2); root.kids[1].kids.push_back(root); cout << root.kids[1].kids[0].kids.size() << endl;
  vector<Key> keys;
  for (int i = 0; i < 60; i++) keys.push_back({i * 7 % 5, i});
  vector<Key> stable = keys, part = keys;
  sort(keys.begin(), keys.end(), by_key); stable_sort(stable.begin(), stable.end(), by_key); show(keys); show(stable);
  nth_element(part.begin(), part.begin() + 20, part.end(), by_key); partial_sort(part.begin(), part.begin() + 30, part.end(), by_key); show(part);

  map<string, int> ages = {{"b", 2}, {"a", 1}};
  ages["c"] += 3; ages.insert(pair<string, int>("a", 9)); ages.erase("b");
  for (map<string, int>::const_iterator it = ages.begin(); it != ages.end(); ++it) cout << it->first << it->second;
  cout << ages.count("b") << (ages.find("c") != ages.end()) << ages.rbegin()->first << ages.at("a") << endl;
  set<int, greater<int>> seen;
  for (int i = 0; i < 40; i++) if (!seen.insert(i * i % 23).second && i % 3 == 0) seen.erase(i * i % 23);
  show(seen);
  map<pair<int, int>, vector<int>> grid; grid[make_pair(1, 2)].push_back(4); grid[{0, 5}]; cout << grid.begin()->first.second << grid.size() << endl;
  list<int> l(v.begin(), v.end()); l.push_front(8); l.insert(next(l.begin(), 2), 2, 4); l.sort(); l.unique(); l.remove(5); l.reverse(); show(l);
  deque<int> d;
  for (int i = 0; i < 12; i++) i % 2 ? d.push_back(i) : d.push_front(i);
  d.pop_front(); d.erase(d.begin() + 2); d.insert(d.end() - 1, 50); show(d); sort(d.begin(), d.end()); show(d);
  queue<int> q; stack<int> s; priority_queue<int, vector<int>, greater<int>> heap;
  for (int n : {3, 1, 2}) q.push(n), s.push(n), heap.push(n);
  for (; !q.empty(); q.pop(), s.pop(), heap.pop()) cout << q.front() << s.top() << heap.top();
  array<int, 3> a = {{3, 1, 2}}; next_permutation(a.begin(), a.end()); show(a);
  int x; string y; tie(x, y) = make_tuple(4, string("t")); cout << x << y << get<1>(make_tuple(1, 2.5)) << endl;
  cout << numeric_limits<int>::max() << ' ' << numeric_limits<float>::epsilon() << ' ' << -numeric_limits<double>::infinity() << endl;
}
