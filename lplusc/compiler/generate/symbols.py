"""The module-level names and types of the generated code."""

from dataclasses import dataclass

from lplusc.common.source.spans import Span
from lplusc.compiler.analyse.counters import float_steps
from lplusc.compiler.analyse.overflows import checked_operations
from lplusc.compiler.analyse.program_facts import ProgramFacts
from lplusc.compiler.generate.names import Line, Namespace, spelled_out
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import ContextTest, Function, Module, Variable
from lplusc.compiler.ir.program import ContextFilter, Rule
from lplusc.compiler.ir.types import Array, Number, Pointer, Struct, Type

SCALARS = "int8 int16 int32 int64 uint8 uint16 uint32 uint64 float32 float64".split()
BODY_NAMES = [
    *SCALARS,
    *"rt run g here tally newest range min max bool seek_left seek_right adjacent new_slot".split(),
]
"""What the body of a model's function or rule may mention."""

_FIXED_KINDS = {"SB": "rt.SB", "EB": "rt.EB", "Cut": "rt.CUT"}
_FIRST_FREE_KIND = 6


@dataclass(frozen=True)
class Parameter:
    name: str
    argument: str
    annotation: str
    is_struct: bool


@dataclass(frozen=True)
class ModuleNames:
    """A kind of module as the templates need it."""

    name: str
    kind: str
    number: str
    member: str
    struct: str
    produce: str
    produce_apart: str
    parameters: tuple[Parameter, ...]


class Symbols:
    def __init__(self, facts: ProgramFacts, reserved: set[str]) -> None:
        """`reserved` are the names that the templates use."""
        self.facts, program = facts, facts.program
        self.top = Namespace({*BODY_NAMES, *reserved})
        self._reserved = set(self.top.taken)
        self._members = Namespace({"kind", "room_for_link"})
        self.renamed: dict[str, str] = {}
        self.aliases: dict[str, str] = {}
        self.used_structs: set[Struct] = set()
        self.scratch: dict[str, str] = {}
        self.context_tests: dict[str, ContextTest] = {}
        self.addresses_globals = False
        self.produced_apart: set[str] = set()
        self.lines: set[Line] = set()
        self.channels: dict[object, int] = {}
        """For leaps, each `propensity` statement's row among those for its kind of module."""
        self.counted: dict[object, int] = {}
        """Each `propensity` statement's number, if their firings are counted."""
        self.reactions: dict[object, int] = {}
        """The row of each `propensity` statement that is in a table of reactions."""

        self.checked, self.float_steps = checked_operations(facts), float_steps(facts)

        self.constants = {
            variable: self.top.name(variable, spelled_out(variable.name))
            for variable in program.fixed
            if isinstance(variable.type, Number) and variable.type.family == "signed"
        }
        for function in facts.functions:
            self.function(function)
        self.globals: dict[Variable, str] = {}
        for variable in (item.variable for item in program.globals if not item.static_local):
            name = variable.name if variable.name.isidentifier() else spelled_out(variable.name)
            is_taken = self.member(name) in self.globals.values()
            self.globals[variable] = self._members.fresh(name) if is_taken else self.member(name)
        for item in program.globals:
            if item.static_local:
                variable = item.variable
                self.globals[variable] = self._members.fresh(f"static_{spelled_out(variable.name)}")
        own = [module for module in facts.modules if not self._fixed_kind(module)]
        numbers = {module: str(number) for number, module in enumerate(own, _FIRST_FREE_KIND)}
        self.modules = {
            m: self._module_names(m, self._fixed_kind(m) or numbers[m]) for m in facts.modules
        }
        filters = dict.fromkeys(rule.filter for rule in program.rules if rule.filter)
        self.filters: dict[ContextFilter | None, int] = {f: n for n, f in enumerate(filters, 1)}

        self._line_offsets, offset = {}, 0
        for file in program.files:
            self._line_offsets[file] = offset
            offset += len(file.lines)

    @property
    def visible_in_bodies(self) -> set[str]:
        return {*BODY_NAMES, *(self.top.taken - self._reserved)}

    def line(self, span: Span) -> int:
        """For code that may have to report it."""
        if line := self._line_number(span):
            self.lines.add(Line(line))
            return Line(line)
        return 0

    def _line_number(self, span: Span) -> int:
        """Lines are numbered on from the model's file through those that it includes."""
        return self._line_offsets[span.file] + span.line if span.file in self._line_offsets else 0

    def member(self, name: str) -> str:
        member = self._members.name(name, name)
        if member != name:
            self.renamed[member] = name
        return member

    def function(self, function: Function) -> str:
        name = function.name.lstrip("_") if function.in_library else function.name
        return self.top.name(function, spelled_out(name))

    def producer(self, module: Module, apart: bool) -> str:
        names = self.modules[module]
        if apart:
            self.produced_apart.add(names.produce)
        return names.produce_apart if apart else names.produce

    def rule(self, rule: Rule) -> str:
        modules = "_".join(pattern.module.name for pattern in rule.predecessor[:3])
        return self.top.name(rule, f"{modules}_line{self._line_number(rule.span)}")

    def context_test(self, test: ContextTest) -> str:
        title = f"in_{'new_' * test.new}{test.side}_context_line{self._line_number(test.span)}"
        name = self.top.name((test.span, test.modules, *(a.type for a in test.arguments)), title)
        self.context_tests[name] = test
        return name

    def layout(self, type_: Type) -> str:
        """The annotation of a field."""
        match type_:
            case Number():
                name = type_.machine_name
                return name if name in (*SCALARS, "bool") else f"rt.{name}"
            case Array():
                lengths = []
                while isinstance(type_, Array):
                    lengths.append(str(type_.length))
                    type_ = type_.element
                return f"rt.array({self.layout(type_)}, {', '.join(lengths)})"
            case Pointer(target=target):
                return f"rt.Span[{self._pointed_to(target)}]"
            case Struct():
                if type_ not in self.used_structs:
                    self.used_structs.add(type_)
                    for field in type_.fields.values():
                        self.layout(field.type)
                return self.top.name(type_, spelled_out(type_.name))
        return "None"

    def _pointed_to(self, type_: Type) -> str:
        return "uint8" if isinstance(type_, types.Special) else self.layout(type_)

    def layout_name(self, type_: Type) -> str:
        """A name for the layout, since compiled code cannot build one."""
        layout = self._pointed_to(type_)
        if layout.isidentifier():
            return layout
        words = "".join(c if c.isalnum() else " " for c in layout.replace("rt.", "")).split()
        name = self.top.name(layout, "_".join(words))
        self.aliases[name] = layout
        return name

    def annotation(self, type_: Type, reference: bool) -> str:
        """That of a parameter or a result."""
        layout = self.layout(type_)
        return f"rt.Pointer[{layout}]" if reference and not types.is_aggregate(type_) else layout

    def own_member(self, name: str) -> str:
        """One that no name of the model's has."""
        return self._members.fresh(name)

    def scratch_field(self, name: str, type_: Type) -> str:
        field = self._members.fresh(name or "unnamed")
        self.scratch[field] = self.layout(type_)
        return field

    @staticmethod
    def _fixed_kind(module: Module) -> str | None:
        return _FIXED_KINDS.get(module.name) if module.predefined else None

    def _module_names(self, module: Module, number: str) -> ModuleNames:
        names = zip(self.facts.parameter_names(module), module.parameters, strict=True)
        kind = self.top.fresh(f"KIND_{module.name}")
        arguments = Namespace({"rt", "run", "slot", "new_slot", kind})
        return ModuleNames(
            module.name,
            kind=kind,
            number=number,
            member=self.member(module.name),
            struct=self.top.fresh(f"{module.name}Module"),
            produce=self.top.fresh(f"produce_{module.name}"),
            produce_apart=self.top.fresh(f"produce_{module.name}_apart"),
            parameters=tuple(
                Parameter(
                    self.member(name),
                    arguments.fresh(name),
                    self.layout(type_),
                    isinstance(type_, Struct),
                )
                for name, type_ in names
            ),
        )
