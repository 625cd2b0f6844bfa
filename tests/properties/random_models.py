"""Small random L+C models that reach every path of the incremental engine.

Propensities are small multiples of a quarter, so their sums are exact in any order. What a rule
does also depends on the constant `SALT`, so that one compiled model gives many behaviours.
"""

import random

ARITY = {"A": 1, "B": 2, "C": 1, "Pad": 0}
FEATURES = [
    "branches",
    "ring",
    "ignore",
    "wide",
    "globals",
    "draws",
    "cut",
    "backward",
    "decompose",
]


def random_model(seed):
    return _Writer(seed).program()


class _Writer:
    def __init__(self, seed):
        self.random = random.Random(seed)
        # Each feature is in one model of three for certain, and in others by chance.
        self.has = {
            name: (seed + place) % 3 == 0 and name != "draws" or self.random.random() < 0.2
            for place, name in enumerate(FEATURES)
        }
        self.has["ring"] &= not self.has["branches"] or seed % 8 == 0
        self.has["cut"] &= self.random.random() < 0.5
        self.names = []

    def chance(self, probability):
        return self.random.random() < probability

    def kind(self):
        return self.random.choice("AAAABBC") if self.chance(0.93) else "Pad"

    def pattern(self, kinds):
        parts = []
        for kind in kinds:
            names = [f"v{len(self.names) + n}" for n in range(ARITY.get(kind, 0))]
            self.names += names
            parts.append(f"{kind}({', '.join(names)})")
        return " ".join(parts)

    def number(self, modulus):
        terms = self.random.sample(self.names, min(len(self.names), self.random.randint(1, 2)))
        if self.has["globals"] and self.chance(0.2):
            terms.append(self.random.choice(["level", "table[1]", "via_call()"]))
        if self.has["draws"] and self.chance(0.05):
            terms.append("(int) ran(3)")
        salt = f"(SALT >> {self.random.randrange(20)} & 7)"
        return f"({' + '.join([*terms, salt])}) % {modulus}"

    def modules(self, kinds):
        return " ".join(
            f"{kind}({', '.join(self.number(5) for _ in range(ARITY.get(kind, 0)))})"
            for kind in kinds
        )

    def successor(self, predecessor):
        roll = self.random.random()
        if roll < 0.45:
            return self.modules(predecessor)
        if roll < 0.6:
            return ""
        kinds = [self.kind() for _ in range(self.random.choice([1, 2, 2, 3]))]
        if self.has["branches"] and self.chance(0.5):
            kinds += (
                ["SB", self.kind(), "EB"]
                if self.chance(0.9)
                else [self.random.choice(["SB", "EB"])]
            )
            if self.has["cut"] and self.chance(0.4):
                kinds.insert(-1, "Cut")
        return self.modules(kinds)

    def heading(self):
        self.names = []
        predecessor = [self.kind()]
        while self.has["wide"] and len(predecessor) < 3 and self.chance(0.35):
            predecessor.append(self.kind())
        if self.has["wide"] and self.has["branches"] and self.chance(0.2):
            predecessor = self.random.choice([["SB", "A", "EB"], ["A", "SB"], ["A", "EB"], ["EB"]])
        left, right = ([self.kind() for _ in range(self.random.choice([0, 1, 1, 2]))] for _ in "lr")
        if self.has["branches"] and self.chance(0.4):
            right = self.random.choice([["SB", "A"], ["SB", "A", "EB", "A"], ["EB", "A"], ["EB"]])
        text = f"{self.pattern(left)} < " if left else ""
        text += self.pattern(predecessor)
        return text + (f" > {self.pattern(right)}" if right else ""), predecessor

    def context_filter(self):
        if not self.has["ignore"] or self.chance(0.5):
            return ""
        return self.random.choice(["ignore: Pad;", "ignore: C Pad;", "consider: A;", "ignore: ;"])

    def gillespie_rule(self):
        heading, predecessor = self.heading()
        body = []
        for _ in range(self.random.randint(1, 3)):
            guard = f"if ({self.number(3)}) " if self.chance(0.2) else ""
            body.append(
                f"{guard}propensity 0.25 * ({self.number(6)}) produce {self.successor(predecessor)};"
            )
        if self.chance(0.1):
            body.append(f"if ({self.number(2)}) nproduce {self.modules([self.kind()])};")
        return f"{self.context_filter()}\n{heading}: {{ {' '.join(body)} }}"

    def ordinary_rule(self):
        heading, predecessor = self.heading()
        successor = self.successor(predecessor) if self.chance(0.5) else self.modules(predecessor)
        pieces = f"nproduce {self.modules([self.kind()])};" if self.chance(0.05) else ""
        count = "level = (level + 1) % 3;" if self.has["globals"] and self.chance(0.05) else ""
        body = f"{pieces} if ({self.number(7)} == 0) {{ {count} produce {successor}; }}"
        return f"{self.context_filter()}\n{heading}: {{ {body} }}"

    def program(self):
        has = self.has
        brackets = "if (pick == 8) { nproduce SB; open++; } if (pick == 9 && open) { nproduce EB; open--; }"
        lines = [
            "const int SALT = 0, SIZE = 20;",
            "module A(int); module B(int, int); module C(int); module Pad; module Seed; module Seam;",
            "int level, table[2];",
            "int via_call() { return level * 2; }",
            "derivation length: 0;",
            "ring L-system: 1;" if has["ring"] else "",
            "StartEach: {",
            "  const int plan[8] = {1, 2, 1, 1, 3, 1, 2, 1};",
            "  UseGroup(StepNo() == 1 ? 2 : plan[StepNo() % 8]);",
            "  if (CurrentGroup() == 2 && StepNo() % 3 == 0) Backward(); else Forward();"
            * has["backward"],
            "}",
            "EndEach: { if (StepNo() % 23 == 0) level = StepNo() % 3; if (StepNo() % 37 == 0) table[1]++; }",
            # No predecessor may match across a ring's ends, so one that is wide needs a stopper.
            f"axiom: Seed {'Seam' * (has['ring'] and has['wide'])};",
            self.random.choice(["group 2:", "group 0:"]),
            "Seed(): { int open = 0; for (int i = 0; i < SIZE; i++) {",
            "  int pick = ran(10), n = ran(5);",
            "  if (pick < 4) nproduce A(n); else if (pick < 6) nproduce B(n, i % 5);",
            "  else if (pick == 6) nproduce C(n); else if (pick == 7) nproduce Pad;",
            brackets * has["branches"],
            "} while (open--) nproduce EB; produce; }" if has["branches"] else "} produce; }",
            "ggroup 1:",
            "A(n): { propensity 0.25 produce A((n + 1) % 5);",
            "  propensity 0.25 * (SALT & 3) produce A(n) B(n, 1); propensity 0.5 * (SALT >> 2 & 3) produce; }",
            "B(m, n): { propensity 0.25 * (SALT >> 4 & 3) produce A(m); }",
            *(self.gillespie_rule() for _ in range(4)),
            "group 2:",
            *(self.ordinary_rule() for _ in range(3)),
            self.random.choice(["group 3:", "ggroup 3:"]),
        ]
        lines += [self.gillespie_rule() if lines[-1] == "ggroup 3:" else self.ordinary_rule()]
        lines += ["endgroup", self.ordinary_rule() if self.chance(0.3) else ""]
        if has["decompose"]:
            lines += ["decomposition:", "maximum depth: 2;", self.ordinary_rule()]
            lines += ["group 2:", self.ordinary_rule()] * self.chance(0.4)
        return "\n".join(lines) + "\n"
