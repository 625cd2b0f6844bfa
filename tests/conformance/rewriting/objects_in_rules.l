// Objects, containers, lambdas and exceptions within rules of each kind.
#include <lpfgall.h>
#include <algorithm>
#include <iostream>
#include <map>
#include <string>
#include <vector>
using namespace std;
struct Loud { int n; Loud(int n) : n(n) {} ~Loud() { cout << "~" << n << ' '; } };
struct Organ { virtual ~Organ() {} virtual float grow(float by) = 0; };
struct Leaf : Organ { float area; Leaf() : area(1) {} float grow(float by) { return area *= by; } };
struct Record { int age; V3f at; Record() : age(0) {} Record &operator=(const Record &o) { age = o.age; at = o.at; return *this; } };
vector<V3f> points;
map<string, int> tally;
vector<float> rates = {1, 2};
int checked(int n) { if (n == 2) throw n; return n; }
typedef Organ *OrganPointer;
module A(OrganPointer, Record);
module B(int);
module C(int);
void sprout(int n) { Loud l(50); if (n > 1) { nproduce C(n); } }
derivation length: 6;
StartEach: { UseGroup(StepNo() % 3 == 0 ? 1 : 0); }
EndEach: { cout << endl; }
End: { for (auto &entry : tally) cout << entry.first << entry.second << ' '; cout << points.back().y << endl; }
axiom: A(new Leaf, Record()) B(0);
A(organ, data): {
  Loud guard(data.age);
  Record next; next = data; next.age++;
  points.push_back(V3f(0, organ->grow(1.5f), 0));
  sort(points.begin(), points.end(), [&](const V3f &a, const V3f &b) { return a.y * next.age < b.y * next.age; });
  sprout(data.age);
  produce A(organ, next);
}
B(n): {
  try { tally["b" + to_string(checked(n) % 2)]++; }
  catch (int) { produce B(n + 10); }
  produce B(n + 1);
}
ggroup 1:
B(n): {
  vector<float> own(rates);
  for (size_t i = 0; i < own.size(); i++) { propensity own[i] produce B(n + i); }
}
endgroup
decomposition:
C(n): { string name(n, 'c'); tally[name] += name.size(); produce; }
