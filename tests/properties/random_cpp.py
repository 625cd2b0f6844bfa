"""Random C++ of mixed types that is well defined, for g++ and lplusc to disagree on.

Signed overflow wraps, as both compilers have it (g++ with -fwrapv). Divisors are nonzero and never
-1, shift counts are in range, and a floating-point value is clamped before it becomes an integer.
"""

import random

INTEGERS = [
    "bool",
    "char",
    "unsigned char",
    "short",
    "unsigned short",
    "int",
    "unsigned",
    "long",
    "unsigned long",
]
FLOATING = ["float", "double"]
TYPES = INTEGERS + FLOATING + ["int", "float"]
INTEGER_LITERALS = (
    "0 1 2 3 7 100 255 256 65535 2147483647 4000000000u 0x80000000 5000000000L 7UL 'a' true".split()
)
FLOATING_LITERALS = "0.1 0.1f 2.5 3.f 16777217.0 0.001f 1e10 1.5e3f 0.3".split()

PRELUDE = """
double tame(double v) { return v > -100 && v < 100 ? v : 1.5; }
struct Box { int n; float x; short cells[3]; };
int calls;
int noted(int v) { calls = calls * 3 + v; return v; }
int pair(int a, int b) { return a * 5 - b; }
void bump(int &n, Box *box) { n += box->cells[1]++; }
Box doubled(Box box) { box.n *= 2; box.x += box.n; return box; }
"""


class Writer:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.variables, self.functions, self.count = {}, [], 0

    def pick(self, *options):
        return self.random.choice(options)

    def integer(self, depth):
        if depth <= 0:
            names = [name for name, type_ in self.variables.items() if type_ in INTEGERS]
            return self.pick(*names * 4, *INTEGER_LITERALS)
        a, b, anything = (lambda: self.integer(depth - 1),) * 2 + (lambda: self.any(depth - 1),)
        forms = [
            lambda: f"({a()} {self.pick(*'+-*+-*&|^')} {b()})",
            lambda: f"({a()} {self.pick(*'+-*')} {b()} {self.pick(*'+-*')} {b()})",
            lambda: f"({a()} {self.pick(*'/%')} {self.pick('', '-')}(({b()} & 63) + 2))",
            lambda: f"({a()} {self.pick('<<', '>>')} ({b()} & 31))",
            lambda: f"({self.pick(*'-~!+')}{a()})",
            lambda: f"({anything()} {self.pick('<', '<=', '>', '>=', '==', '!=', '&&', '||')} {anything()})",
            lambda: f"({anything()} ? {a()} : {b()})",
            lambda: f"(({self.pick(*INTEGERS)}) {a()})",
            lambda: f"(({self.pick('int', 'long', 'short', 'bool')}) tame({self.floating(depth - 1)}))",
            lambda: self.call(INTEGERS, depth) or a(),
        ]
        return self.pick(*forms)()

    def floating(self, depth):
        if depth <= 0:
            names = [name for name, type_ in self.variables.items() if type_ in FLOATING]
            return self.pick(*names * 4, *FLOATING_LITERALS)
        a, anything = (lambda: self.floating(depth - 1)), (lambda: self.any(depth - 1))
        forms = [
            lambda: f"({a()} {self.pick(*'+-*/')} {anything()})",
            lambda: f"({anything()} {self.pick(*'+-*/')} {a()})",
            lambda: f"(-{a()})",
            lambda: f"({anything()} ? {a()} : {anything()})",
            lambda: f"(({self.pick(*FLOATING)}) {anything()})",
            lambda: f"{self.pick('sqrt', 'std::sqrt', 'floor', 'std::ceil')}(std::abs({a()}))",
            lambda: self.call(FLOATING, depth) or a(),
        ]
        return self.pick(*forms)()

    def any(self, depth):
        return self.pick(self.integer, self.integer, self.floating)(depth)

    def value_for(self, type_, depth):
        return self.integer(depth) if type_ in INTEGERS else self.any(depth)

    def call(self, results, depth):
        fitting = [f for f in self.functions if f[1] in results]
        if not fitting:
            return None
        name, _, parameters = self.pick(*fitting)
        return (
            f"{name}({', '.join(self.value_for(type_, min(depth - 1, 1)) for type_ in parameters)})"
        )

    def fresh(self, type_):
        self.count += 1
        self.variables[f"v{self.count}"] = type_
        return f"v{self.count}"

    def block(self, depth, in_loop, length=2):
        outer = dict(self.variables)
        text = " ".join(self.statement(depth, in_loop) for _ in range(length))
        self.variables = outer
        return f"{{ {text} }}"

    def statement(self, depth, in_loop):
        name = self.pick(*self.variables)
        type_ = self.variables[name]
        roll = self.random.randrange(11 if depth else 6)
        if roll == 0:
            new_type = self.pick(*TYPES)
            value = self.value_for(new_type, 2)
            return f"{new_type} {self.fresh(new_type)} = {value};"
        if roll in (1, 2):
            symbols = ["", *"+-*&|^"] if type_ in INTEGERS else ["", *"+-*/"]
            return f"{name} {self.pick(*symbols)}= {self.value_for(type_, 2)};"
        if roll == 3 and type_ != "bool":
            return f"box.x += {self.pick(name + '++', '--' + name, f'({name} += 3)')};"
        if roll == 4:
            index = self.pick(f"(unsigned) {self.integer(1)} % 3", "(unsigned) box.n++ % 3")
            return self.pick(
                f"box.cells[{index}] += 7;", "bump(box.n, &box);", "box = doubled(box);"
            )
        if roll <= 5:
            return (
                f"if ({self.any(1)}) {self.pick('break', 'continue')};" if in_loop else "box.n--;"
            )
        if roll == 6:
            return f"if ({self.any(2)}) {self.block(depth - 1, in_loop)} else {self.block(depth - 1, in_loop)}"
        if roll == 7:
            return f"for (int i = 0; i {self.pick('<', '<=', '!=')} 3; i++) {self.block(depth - 1, True)}"
        if roll == 8:
            body = self.block(depth - 1, True)
            return self.pick(
                f"{{ int k = 0; do {body} while (++k < 3); }}",
                f"{{ int k = 3; while (k--) {body} }}",
            )
        labels = self.random.sample(["case 0:", "case 1:", "case 2: case 3:", "default:"], 3)
        cases = (
            f"{label} {self.block(depth - 1, in_loop, 1)} {self.pick('break;', '')}"
            for label in labels
        )
        return f"switch ({self.integer(1)} & 3) {{ {' '.join(cases)} }}"

    def function(self):
        self.variables = {}
        result, parameters = self.pick(*TYPES), [self.pick(*TYPES) for _ in range(3)]
        heading = ", ".join(f"{type_} {self.fresh(type_)}" for type_ in parameters)
        body = "\n  ".join(self.statement(2, False) for _ in range(3))
        mixed = "box.n + box.cells[0] + box.cells[1] + box.cells[2] + (int) tame(box.x)"
        name = f"function{len(self.functions)}"
        text = f"{result} {name}({heading}) {{\n  Box box = {{1, 0.5, {{2}}}};\n  {body}\n"
        text += f"  return {self.value_for(result, 2)} + {mixed};\n}}\n"
        self.functions.append((name, result, parameters))
        return text


def random_program(seed):
    """Declarations that end in `void report()`, which prints one result a line."""
    writer = Writer(seed)
    text = PRELUDE + "".join(writer.function() for _ in range(4))
    writer.variables = {}
    for type_ in TYPES:
        value = (
            writer.pick(*INTEGER_LITERALS) if type_ in INTEGERS else writer.pick(*FLOATING_LITERALS)
        )
        text += f"{type_} {writer.fresh(type_)} = {writer.pick('', '-')}{value};\n"
    lines = ['printf("%d %d\\n", pair(noted(1), noted(2)), noted(3)); printf("%d\\n", calls);']
    for _ in range(20):
        whole, real = writer.integer(3), writer.floating(3)
        lines.append(f'printf("%ld %d\\n", (long) {whole}, (int) sizeof({whole}));')
        lines.append(f'printf("%a %d\\n", (double) {real}, (int) sizeof({real}));')
    for name, result, parameters in writer.functions:
        call = f"{name}({', '.join(writer.value_for(type_, 1) for type_ in parameters)})"
        lines.append(
            f'printf("%a\\n", (double) {call});'
            if result in FLOATING
            else f'printf("%ld\\n", (long) {call});'
        )
    return text + "void report() {\n  " + "\n  ".join(lines) + "\n}\n"
