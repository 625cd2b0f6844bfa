"""Random models whose rules also count, draw, print, read the clock, cut, test contexts and ask.

They stay short of what lpfg leaves undefined, such as two draws in one expression.
"""

import random

FEATURES = ["counters", "draws", "prints", "clock", "cut", "tests", "queries", "wide", "shared"]
ARITY = {"A": 1, "B": 2, "C": 1, "F": 1, "Left": 1}


def acting_model(seed, for_lpfg=False):
    """lpfg crashes on an In...Context anywhere but in an ordinary production."""
    return _Writer(seed, for_lpfg).program()


class _Writer:
    def __init__(self, seed, for_lpfg):
        self.random, self.for_lpfg = random.Random(seed), for_lpfg
        self.has = {
            name: (seed + place) % 4 == 0 or self.chance(0.2) for place, name in enumerate(FEATURES)
        }
        self.branches = self.has["cut"] or self.has["queries"] or self.chance(0.2)
        self.names = []

    def chance(self, probability):
        return self.random.random() < probability

    def uses(self, feature, probability):
        return self.has[feature] and self.chance(probability)

    def kind(self):
        return self.random.choice("AAABBC")

    def pattern(self, kinds):
        parts = []
        for kind in kinds:
            names = [f"v{len(self.names) + n}" for n in range(ARITY[kind])]
            self.names += names
            parts.append(f"{kind}({', '.join(names)})")
        return " ".join(parts)

    def number(self, modulus, varies=1.0):
        """`varies` scales the chance that it reads what changes by itself."""
        terms = self.random.sample(self.names, min(len(self.names), self.random.randint(1, 2)))
        if self.uses("counters", 0.08 * varies):
            terms.append(self.random.choice(["count", "tally[1]", "counted()"]))
        if self.uses("shared", 0.3 * varies):
            terms.append("level")
        if self.uses("clock", 0.15 * varies):
            terms.append(self.random.choice(["StepNo() / 5", "int(GillespieTime() * 8)"]))
        salt = f"(SALT >> {self.random.randrange(20)} & 7)"
        return f"({' + '.join([*terms, salt])}) % {modulus}"

    def act(self):
        acts = [""]
        if self.has["counters"]:
            acts += ["count = (count + 1) % 50;", "bump(tally[1]);", "tally[0] = tally[1];"]
            acts += ['if (++hops % 7 == 0) Printf("hop\\n");', "{ int &r = count; r = r % 3; }"]
        if self.has["prints"]:
            acts += [f'Printf("%d\\n", {self.number(9, 0)});', 'if (DEBUG) Printf("?");']
        if self.has["draws"]:
            acts += ["ran(1);", "if (ran(1) < 0.5) ran(1);"]
        return self.random.choice(acts)

    def successor(self, predecessor):
        kinds = list(predecessor)
        if self.chance(0.5):
            kinds = [self.kind() for _ in range(self.random.choice([0, 1, 1, 2, 3]))]
            if self.branches and self.chance(0.5):
                kinds += ["SB", *self.turtle_moves(), self.kind(), "EB"]
                if self.uses("cut", 0.5):
                    kinds.insert(self.random.choice([-1, -2]), "Cut")
            elif self.uses("queries", 0.4):
                kinds = self.turtle_moves() + kinds
        return " ".join(map(self.module, kinds))

    def turtle_moves(self):
        return ["Left", "F", "GetPos"][self.random.randrange(3) :] * self.has["queries"]

    def module(self, kind):
        if kind == "GetPos":
            return "GetPos(0, 0, 0)"
        values = [self.number(5) for _ in range(ARITY.get(kind, 0))]
        if values and self.uses("draws", 0.25):
            values[0] = self.random.choice(
                ["int(ran(5))", f"share({self.number(4, 0)})", "geometric()"]
            )
        elif values and self.uses("counters", 0.01):
            values = ["++hops % 5"] + ["1"] * (len(values) - 1)
        return f"{kind}({', '.join(values)})"

    def heading(self, is_production):
        self.names, opening = [], ""
        predecessor = [self.kind() for _ in range(1 + self.uses("wide", 0.4))]
        if self.uses("queries", 0.5):
            self.names, text = ["int(fabs(y) * 3)"], "GetPos(x, y, z) < "
        else:
            text = f"{self.pattern([self.kind()])} < " if self.chance(0.3) else ""
        text += self.pattern(predecessor)
        text += f" > {self.pattern([self.kind()])}" if self.chance(0.3) else ""
        if self.uses("tests", 0.6) and (is_production or not self.for_lpfg):
            opening = "int near = 0, far = 0; "
            for name in ("near", "far")[: self.random.randint(1, 2)]:
                side = self.random.choice(["Left", "Right"])
                opening += f"if (!In{side}Context(A({name}))) {name} = 1; "
            self.names += ["near", "far"]
        return f"{text}: {{ {opening}", predecessor

    def gillespie_rule(self):
        text, predecessor = self.heading(is_production=False)
        if self.chance(0.3):
            text += f"if ({self.number(11, 0.3)} == 0) {{ {self.act()} }} "
        for _ in range(self.random.randint(1, 2)):
            text += f"propensity 0.25 * ({self.number(6)}) produce {self.successor(predecessor)}; "
        return text + "}"

    def ordinary_rule(self, is_production=True):
        text, predecessor = self.heading(is_production)
        if self.chance(0.4):
            text += f"if ({self.number(9)} == 0) {{ {self.act()} }} "
        condition = f"{self.number(7)} == 0" + " && ran(1) < 0.5" * self.uses("draws", 0.3)
        return (
            f"{text}if ({condition}) {{ {self.act()} produce {self.successor(predecessor)}; }} }}"
        )

    def program(self):
        has = self.has
        branch = "SB Left(i) F(1) GetPos(0, 0, 0) A(n) EB" if has["queries"] else "SB A(n) EB"
        lines = [
            "#include <lpfgall.h>",
            "#include <math.h>",
            "const int SALT = 0, SIZE = 20, DEBUG = 0;",
            "module A(int); module B(int, int); module C(int); module Seed;",
            "int count, hops, level, tally[2];",
            "int counted() { return count; }",
            "void bump(int &n) { n = (n + 1) % 4; }",
            "int share(int n) { int k = 0; while (n--) if (ran(1) < 0.5) k++; return k; }",
            "int geometric() { int k = 0; while (k < 4 && ran(1) < 0.5) k++; return k; }",
            "derivation length: 60;",
            "StartEach: { UseGroup(StepNo() % 3 == 1 ? 2 : 1); }",
            f"EndEach: {{ if (StepNo() % {self.random.choice([2, 17])} == 0) level = StepNo() % 5; }}",
            'End: { Printf("%d %d %d %g\\n", count, hops, tally[0], ran(1)); }',
            "axiom: Seed;",
            "ggroup 1:",
            "A(n): { propensity 0.25 produce A((n + 1) % 5); }",
            *(self.gillespie_rule() for _ in range(3)),
            "group 2:",
            *(self.ordinary_rule() for _ in range(2)),
            "endgroup",
            "decomposition:",
            "Seed(): { for (int i = 0; i < SIZE; i++) {",
            "  int pick = ran(8), n = ran(5);",
            f"  if (pick == 7) nproduce {branch};" * self.branches,
            "  if (pick < 4) nproduce A(n); else if (pick < 6) nproduce B(n, i % 5);",
            "  else nproduce C(n);",
            "} produce; }",
            self.ordinary_rule(is_production=False) if self.chance(0.6) else "",
        ]
        if has["queries"]:
            lines += ["interpretation:", self.interpretation_rule()]
        return "\n".join(lines) + "\n"

    def interpretation_rule(self):
        return self.random.choice(
            [
                "C(n): { produce Right(10 * n) F(n); }",
                "A(m) < C(n): { produce SB F(1) EB Left(m + level) f(0.5); }",
                "B(m, n): { if (m == 4) produce SB Left(n) EB F(m); }",
                "B(m, n): { if (m == 4 && n == 2) produce SB; }",
            ]
        )
