// Gives: Bud({2,{0,7}},"old")
enum Age { YOUNG, OLD };
struct Organ {
  float size;
  int marks[2];
  Organ(float size) : size(size) {}
  Organ operator*(float by) const { Organ grown = *this; grown.size *= by; return grown; }
};
module Bud(Organ, const char *);
derivation length: 1;
axiom: Bud(Organ(1), "young");
Bud(organ, label): { organ.marks[OLD] = 7; produce Bud(organ * 2, "old"); }
