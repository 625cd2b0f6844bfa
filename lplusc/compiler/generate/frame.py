"""Where the variables of one generated function live.

A number or pointer is a Python variable, unless its address is taken: then it is boxed, and read
as `x[0]`. The variable of a struct, an array or a reference holds an address.
"""

import ast
from collections.abc import Iterable

from lplusc.common.source.spans import Span
from lplusc.compiler.generate.names import Namespace
from lplusc.compiler.generate.symbols import Symbols
from lplusc.compiler.generate.syntax import attribute, call
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import Call, Variable
from lplusc.compiler.ir.types import Array, Type

LARGEST_ON_STACK = 1 << 15


class Frame:
    def __init__(self, symbols: Symbols, own: Iterable[Variable], recursive: bool = False) -> None:
        """The model's `own` variables get the first pick of names."""
        self.symbols, self.recursive = symbols, recursive
        self.names = Namespace(symbols.visible_in_bodies)
        self.boxed: set[Variable] = set()
        self.ranges: dict[Variable, range] = {}
        """The values of the counters of the enclosing loops, where they are known."""
        self._scratch: dict[object, str] = {}
        self.calls_apart = False
        """Whether candidates are offered and built by calls that are not inlined."""
        self.callers_line: str | None = None
        """In the library: the parameter that holds the line of the model which called it."""
        for variable in own:
            self.name(variable)

    def line(self, span: Span) -> int | str:
        return self.callers_line or self.symbols.line(span)

    def name(self, variable: Variable) -> str:
        return self.names.name(variable, "self" if variable.name == "this" else variable.name)

    def holds_address(self, variable: Variable) -> bool:
        return variable.reference or variable in self.boxed or types.is_aggregate(variable.type)

    def zeroed(self, owner: object, name: str, type_: Type) -> ast.expr:
        """The address of new storage for `owner`, a variable or a temporary."""
        if (large := self._large(owner, name, type_)) is not None:
            return call("rt.clear", large, type_.length if isinstance(type_, Array) else 1)
        lengths = []
        while isinstance(type_, Array):
            lengths.append(type_.length)
            type_ = type_.element
        return call(
            "rt.local_array" if lengths else "rt.local", self.symbols.layout_name(type_), *lengths
        )

    def for_result(self, call_: Call) -> ast.expr:
        """The address at which a function is to leave the struct that it returns."""
        large = self._large(call_, "result", call_.type)
        return large or call("rt.space_for", self.symbols.layout_name(call_.type))

    def copied(self, variable: Variable, struct: ast.expr) -> ast.expr:
        large = self._large(variable, variable.name, variable.type)
        return call("rt.clone", struct) if large is None else call("rt.assign", large, struct)

    def _large(self, owner: object, name: str, type_: Type) -> ast.expr | None:
        """Without recursion a local can live in the run's state, and need not fit the stack."""
        if self.recursive or types.size_of(type_) <= LARGEST_ON_STACK:
            return None
        if owner not in self._scratch:
            self._scratch[owner] = self.symbols.scratch_field(name, type_)
        return attribute("run.scratch", self._scratch[owner])
