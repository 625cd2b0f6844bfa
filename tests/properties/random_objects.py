"""Random C++ with classes, containers and streams, in which every object's life shows.

It is well defined: an item is named only if it exists, and a moved object stays valid.
"""

import random

HEADERS = "algorithm deque iomanip iostream list map sstream string vector".split()
PRELUDE = """
struct Loud {
  int n;
  Loud(int n = 0) : n(n) { std::cout << '+' << n; }
  Loud(const Loud &o) : n(o.n) { std::cout << 'c' << n; }
  Loud &operator=(const Loud &o) { std::cout << n << '=' << o.n; n = o.n; return *this; }
  MOVES
  VIRTUAL ~Loud() { std::cout << '-' << n; }
  VIRTUAL int size() const { return n; }
  Loud operator+(const Loud &o) const { return Loud((n + o.n) % 100); }
};
struct Twice : Loud { Loud more; Twice(int n) : Loud(n), more(n + 1) {} int size() const { return 2 * n; } };
Loud kept(Loud given) { return given; }
Loud made(int n) { Loud own(n); own.n++; return own; }
Loud larger(const Loud &a, Loud b) { if (a.n > b.n) return a; return b; }
int risky(const Loud &a) { Loud guard(a.n + 1); if (a.n % 3 == 0) throw a.n; return a.size(); }
"""
MOVES = """Loud(Loud &&o) NOEXCEPT : n(o.n) { std::cout << 'm' << n; }
  Loud &operator=(Loud &&o) { std::cout << n << '<' << o.n; n = o.n; return *this; }"""
MANIPULATORS = """std::setw(7) std::setprecision(3) std::fixed std::scientific std::left std::hex
    std::dec std::showpos std::setfill('*') std::internal""".split()


class Writer:
    def __init__(self, seed):
        self.random, self.names = random.Random(seed), ["first"]

    def fill(self, forms, depth):
        """One of `forms`, with something random for each of its letters after a $."""
        makers = {"O": self.object, "I": self.integer, "B": self.block}
        first, *pieces = self.random.choice(forms).split("$")
        for piece in pieces:
            choices = {"N": self.names, "M": MANIPULATORS, "K": range(20)}.get(piece[0])
            made = self.random.choice(choices) if choices else makers[piece[0]](depth - 1)
            first += f"{made}{piece[1:]}"
        return first

    def object(self, depth):
        leaves = ["$N", "Loud($K)", "made($K)"]
        forms = ["kept($O)", "larger($O, $O)", "($O + $O)", "($I % 2 ? $O : $O)", "Loud(Twice($K))"]
        return self.fill(leaves + forms * (depth > 0), depth)

    def integer(self, depth):
        forms = ["$O.n", "$O.size()", "risky($O)", "($O.n > 5 && $O.n < 15)", "Twice($K).size()"]
        return self.fill(["$K", "(int) v.size()"] + forms * (depth > 0), depth)

    def statement(self, depth):
        if self.random.random() < 0.2:
            name = f"object{len(self.names)}"
            text = self.fill([f"Loud {name} = $O;", f"Loud {name}($I);"], 2)
            self.names.append(name)
            return text
        simple = [
            "$N = $O;",
            "std::cout << $I << ' ' << $I;",
            "{ const Loud &held = $O; std::cout << held.n; }",
            "{ Loud *p = new Loud($N); delete p; }",
            "v.push_back($O);",
            "v.emplace_back($K);",
            "if (!v.empty()) v.erase(v.begin() + $K % v.size());",
            "v.insert(v.begin() + $K % (v.size() + 1), $O);",
            "v.resize($K % 6);",
            "{ std::vector<Loud> copy(v); copy.push_back($N); v = copy; }",
            "l.push_front($O); if (l.size() > 2) l.pop_back();",
            "m[$K % 4] = $N; m.erase($K % 4);",
            "d.push_back($K); d.push_front($K); std::sort(d.begin(), d.end()); d.pop_back();",
            "text << $M << $K / 7.0 << $M << $K - 9 << std::string($K % 3, 'x');",
        ]
        compound = [
            "if ($I % 2) $B else $B",
            "for (int i = 0; i < 2; i++) { Loud turn(i); if ($I % 3 == 0) continue; $B if ($I % 4 == 0) break; }",
            "try $B catch (int n) { std::cout << '!' << n; }",
        ]
        return self.fill(simple + compound * 2, depth) if depth > 0 else self.fill(simple, 2)

    def block(self, depth):
        before = len(self.names)
        body = " ".join(self.statement(depth) for _ in range(self.random.randint(1, 3)))
        del self.names[before:]
        return f"{{ {body} }}"


def random_objects(seed):
    writer = Writer(seed)
    moves = writer.random.choice(
        ["", MOVES.replace("NOEXCEPT", ""), MOVES.replace("NOEXCEPT", "noexcept")]
    )
    prelude = PRELUDE.replace("MOVES", moves).replace(
        "VIRTUAL", writer.random.choice(["", "virtual"])
    )
    tries = "\n".join(
        f"  try {writer.block(2)} catch (...) {{ std::cout << '?'; }} std::cout << std::endl;"
        for _ in range(8)
    )
    return f"""{prelude}
void report() {{
  Loud first(1); std::vector<Loud> v; std::list<Loud> l; std::map<int, Loud> m; std::deque<int> d;
  std::ostringstream text;
{tries}
  for (int n : d) text << ' ' << n;
  std::cout << text.str() << std::endl;
}}
"""
