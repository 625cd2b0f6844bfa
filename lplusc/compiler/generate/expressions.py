"""Flat expressions as Python.

Numba widens integers to 64 bits. So an integer expression here has its C++ *value* in whatever
width, and is wrapped back where an operation could leave its type's range: by a cast, or by a call
from `checks.py` that also warns.
"""

import ast
import contextlib
import math

from lplusc.compiler.generate.checks import CheckWriter
from lplusc.compiler.generate.frame import Frame
from lplusc.compiler.generate.syntax import Term, attribute, call, item, operate, term
from lplusc.compiler.ir import arithmetic, types
from lplusc.compiler.ir.code import (
    AddressOf,
    Binary,
    Blank,
    Call,
    Choice,
    Constant,
    ContextTest,
    Convert,
    Current,
    Element,
    Enclosing,
    Expression,
    Format,
    Item,
    Logical,
    Member,
    Name,
    Operation,
    RoutineCall,
    StorageOf,
    Text,
    Unary,
)
from lplusc.compiler.ir.types import Array, Number, Pointer, Struct

_MAY_OVERFLOW = ("+", "-", "*", "<<")
_LONGEST_PLAIN_OFFSET = 1 << 16


class ExpressionWriter:
    def __init__(self, frame: Frame) -> None:
        self.frame, self.symbols = frame, frame.symbols
        self.current: Expression | None = None
        """The target of the assignment being written."""
        self.checks = CheckWriter(frame, self)

    def value(self, expression: Expression) -> ast.expr:
        """A number or a pointer, or the address of a struct or an array."""
        match expression:
            case Constant():
                return self.constant(expression)
            case Text(value=data):
                return call("rt.text", _literal(data))
            case Blank():
                return self.frame.zeroed(expression, "temporary", expression.type)
            case StorageOf(measured=type_):
                return call("rt.extent", self.symbols.layout_name(type_))
            case Current():
                assert self.current is not None
                return self.value(self.current)
            case Name(variable=variable) if variable in self.symbols.constants:
                return term(self.symbols.constants[variable])
            case Name() | Member() | Element():
                return self.place(expression)
            case AddressOf(place=place):
                return self._pointer_to(place)
            case Operation() if self.checks.applies(expression):
                return self.checks.written(expression)
            case Convert():
                return self._converted(expression)
            case Unary() | Binary():
                bare = self.unwrapped(expression)
                return self.cast(bare, expression) if _needs_wrapping(expression) else bare
            case Logical(operator=symbol, left=left, right=right):
                first, kind = self.value(left), ast.And if symbol == "&&" else ast.Or
                chained = isinstance(first, ast.BoolOp) and isinstance(first.op, kind)
                earlier = first.values if chained and isinstance(first, ast.BoolOp) else [first]
                return ast.BoolOp(kind(), [*earlier, self.value(right)])
            case Choice(condition=condition, if_true=first_side, if_false=second_side):
                return ast.IfExp(*map(self.value, (condition, first_side, second_side)))
            case Call(function=function):
                by_address = function.returns_reference and not types.is_aggregate(function.result)
                return self.place(expression) if by_address else self.call(expression)
            case RoutineCall(routine=routine, arguments=arguments):
                if routine.field:
                    return attribute("run", routine.name)
                name = routine.name if routine.name in ("min", "max") else f"rt.{routine.name}"
                if self.symbols.facts.program.uses_heap and routine.name in (
                    "strlen",
                    "terminated",
                ):
                    name = f"rt.live_{routine.name}"
                run, line = ["run"] * routine.takes_run, [
                    self.line(expression)
                ] * routine.takes_line
                result = call(name, *run, *map(self.value, arguments), *line)
                return self._retyped(result, expression) if routine.untyped else result
            case Format(template=template, arguments=arguments):
                return call("rt.format", "run", _literal(template), *map(self.value, arguments))
            case ContextTest(arguments=places):
                return call(
                    self.symbols.context_test(expression), "run", *map(self.address, places)
                )
        raise AssertionError(f"{expression} was not lowered")

    def stored(self, expression: Expression) -> ast.expr:
        """A value for a parameter or a field, whose type does the wrapping."""
        if isinstance(expression, Unary | Binary) and expression.type == types.INT:
            if not self.checks.applies(expression):
                return self.unwrapped(expression)
        return self.value(expression)

    def typed(self, expression: Expression) -> ast.expr:
        """A value whose Numba type is that of the expression."""
        value = self.value(expression)
        if not types.is_integer(expression.type) or expression.type == types.BOOL:
            return value
        is_cast = isinstance(value, ast.Call) and isinstance(value.func, ast.Name)
        if is_cast and ast.unparse(value).startswith(f"{self.symbols.layout(expression.type)}("):
            return value
        return self.cast(value, expression)

    def cast(self, value: Term, like: Expression) -> ast.expr:
        return call(self.symbols.layout(like.type), value)

    def line(self, expression: Expression) -> int | str:
        return self.frame.line(expression.span)

    def constant(self, constant: Constant) -> ast.expr:
        type_, value = constant.type, constant.value
        if isinstance(type_, Pointer):
            return call("rt.null", self.symbols.layout_name(type_.target))
        if type_ == types.BOOL:
            return ast.Constant(bool(value))
        if type_ == types.STREAM and value:
            return term({-1: "rt.STDIN", 1: "rt.STDOUT", 2: "rt.STDERR"}[int(value)])
        if not math.isfinite(value):
            magnitude = term("rt.NAN" if math.isnan(value) else "rt.INFINITY")
            number = ast.UnaryOp(ast.USub(), magnitude) if value < 0 else magnitude
        elif type_ == types.FLOAT:
            shortest = (float(f"{value:.{digits}g}") for digits in range(1, 18))
            number = term(
                next(s for s in shortest if arithmetic.converted(s, types.FLOAT) == value)
            )
        else:
            number = term(value)
        is_wide = isinstance(type_, Number) and type_.machine_name in (
            "float32",
            "uint64",
            "longdouble",
        )
        return self.cast(number, constant) if is_wide else number

    def place(self, place: Expression) -> ast.expr:
        """What can be read or assigned; for a struct or an array, its address."""
        match place:
            case Name(variable=variable) if variable.is_global:
                return attribute("g", self.symbols.globals[variable])
            case Name(variable=variable):
                name = term(self.frame.name(variable))
                indirect = self.frame.holds_address(variable) and not types.is_aggregate(place.type)
                return item(name, 0) if indirect else name
            case Enclosing(base=base):
                return call("rt.view", self.symbols.layout_name(place.type), self.value(base))
            case Member(base=base, field=field):
                return attribute(self.value(base), self.symbols.member(field.name))
            case Element() if self.symbols.facts.program.is_lenient:
                return item(self._tolerated(place), 0)
            case Item(from_start=True):
                return item(self._item_address(place), 0)
            case Element(base=base):
                return item(self.value(base), self._checked_index(place))
        return self.value(place) if types.is_aggregate(place.type) else item(self.address(place), 0)

    def address(self, place: Expression) -> ast.expr:
        if types.is_aggregate(place.type):
            return self.value(place)
        match place:
            case Name(variable=variable) if variable.is_global:
                self.symbols.addresses_globals = True
                return attribute(call("rt.address", "g"), self.symbols.globals[variable])
            case Name(variable=variable):
                if not variable.reference:
                    self.frame.boxed.add(variable)
                return term(self.frame.name(variable))
            case Member(base=base, field=field):
                return attribute(
                    call("rt.address", self.value(base)), self.symbols.member(field.name)
                )
            case Element() if self.symbols.facts.program.is_lenient:
                return self._tolerated(place)
            case Item(from_start=True):
                return self._item_address(place)
            case Element(base=base):
                start = self.value(base)
                if isinstance(base.type, Pointer):
                    start = operate(attribute(start, "base"), "+", attribute(start, "offset"))
                return operate(start, "+", self._checked_index(place))
            case Choice(condition=condition, if_true=first, if_false=second):
                return ast.IfExp(self.value(condition), self.address(first), self.address(second))
        assert isinstance(place, Call)
        return self.call(place)

    def known_value(self, expression: Expression) -> int | None:
        """The value of an integer expression that compilation has fixed."""
        match expression:
            case Constant(value=int(value)):
                return value
            case Name(variable=variable) if variable in self.symbols.constants:
                return int(self.symbols.facts.program.fixed[variable])
            case Convert(type=types.LONG, operand=operand):
                return self.known_value(operand)
            case Binary(type=Number(family="signed") as type_, operator=symbol):
                left, right = self.known_value(expression.left), self.known_value(expression.right)
                if (
                    left is None
                    or right is None
                    or arithmetic.overflows(symbol, left, right, type_)
                ):
                    return None
                with contextlib.suppress(arithmetic.Undefined):
                    return int(arithmetic.binary(symbol, left, right, type_))
        return None

    def _index(self, index: Expression) -> ast.expr:
        """`i + 1` is in no array if it overflows. Unwrapped, LLVM can often drop its check."""
        match index:
            case Binary(type=types.INT, operator="+" | "-", left=Name(), right=Constant(value=by)):
                if abs(by) <= _LONGEST_PLAIN_OFFSET:
                    self.checks.left_to_bounds_checks.add(index)
                    return self.unwrapped(index)
        return self.value(index)

    def _checked_index(self, element: Element) -> ast.expr:
        base, index, line = element.base, self._index(element.index), self.line(element)
        if not isinstance(base.type, Array):
            check = "inside_live" if self.symbols.facts.program.uses_heap else "inside"
            check = "inside_container" if isinstance(element, Item) else check
            return call(f"rt.{check}", "run", self.value(base), index, line)
        known = self.known_value(element.index)
        values = None if known is None else range(known, known + 1)
        if isinstance(element.index, Name):
            values = self.frame.ranges.get(element.index.variable, values)
        if values is not None and 0 <= values.start and values.stop <= base.type.length:
            return index
        return call("rt.index", "run", index, base.type.length, line)

    def _item_address(self, element: Item) -> ast.expr:
        items, index = self.value(element.base), self.value(element.index)
        checked = call(
            "rt.container_index", "run", index, attribute(items, "length"), self.line(element)
        )
        return operate(attribute(items, "base"), "+", checked)

    def _tolerated(self, element: Element) -> ast.expr:
        """The address of an element, or of a stand-in for one that does not exist."""
        base, layout = self.value(element.base), self.symbols.layout_name(element.type)
        if isinstance(element.base.type, Array):
            base = call("rt.span", base, element.base.type.length)
        size, is_item = call("rt.extent", layout), ast.Constant(isinstance(element, Item))
        index, line = self.value(element.index), self.line(element)
        return call(
            "rt.view", layout, call("rt.tolerated", "run", base, index, size, is_item, line)
        )

    def _pointer_to(self, place: Expression) -> ast.expr:
        if not isinstance(place, Element):
            return call("rt.span", self.address(place), 1)
        first = self.value(place.base)
        if isinstance(place.base.type, Array):
            first = call("rt.span", first, place.base.type.length)
        is_first = self.known_value(place.index) == 0
        return first if is_first else operate(first, "+", self.value(place.index))

    def call(self, expression: Call, result: ast.expr | None = None) -> ast.expr:
        """A struct that it returns goes to `result`, or else to a temporary."""
        function = expression.function
        arguments = [
            self.address(argument) if parameter.reference else self.stored(argument)
            for parameter, argument in zip(function.parameters, expression.arguments, strict=True)
        ]
        if isinstance(function.result, Struct) and not function.returns_reference:
            arguments.insert(0, result or self.frame.for_result(expression))
        line = [self.line(expression)] * function.in_library
        return call(self.symbols.function(function), "run", *arguments, *line)

    def _retyped(self, pointer: ast.expr, like: Expression) -> ast.expr:
        assert isinstance(like.type, Pointer)
        return call("rt.retyped", self.symbols.layout_name(like.type.target), pointer)

    def _pointer_converted(self, conversion: Convert) -> ast.expr:
        """The lengths of a cast pointer are reckoned in the bytes of `sizeof`."""
        source, target, value = (
            conversion.operand.type,
            conversion.type,
            self.value(conversion.operand),
        )
        if not isinstance(source, Pointer):
            return self._retyped(call("rt.from_number", value), conversion)
        extent = call("rt.extent", self.symbols.layout_name(source.target))
        if not isinstance(target, Pointer):
            return call("rt.as_number", value, extent)
        pair = old, new = source.target, target.target
        if old == new:
            return value
        if isinstance(old, Struct) and isinstance(new, Struct):
            if old in new.lineage() or new in old.lineage():
                return self._retyped(call("rt.first_only", value, extent), conversion)
        units = [1 if isinstance(each, types.Special) else types.size_of(each) for each in pair]
        is_exact = ast.Constant(not any(map(types.holds_pointer, pair)))
        return self._retyped(call("rt.recast", value, extent, *units, is_exact), conversion)

    def _converted(self, conversion: Convert) -> ast.expr:
        source, target = conversion.operand.type, conversion.type
        if not (isinstance(source, Number) and isinstance(target, Number)):
            return self._pointer_converted(conversion)
        if target == types.BOOL:
            return operate(self.value(conversion.operand), "!=", 0)
        if source.family == target.family == "signed" and source.bits <= target.bits:
            return self.value(conversion.operand)
        narrows = not target.floating and target.bits <= 32
        return self.cast((self.stored if narrows else self.value)(conversion.operand), conversion)

    def unwrapped(self, operation: Unary | Binary) -> ast.expr:
        if isinstance(operation, Unary):
            if operation.operator == "!":
                return ast.UnaryOp(ast.Not(), self.value(operation.operand))
            sign = ast.USub() if operation.operator == "-" else ast.Invert()
            operand = self.stored if operation.operator == "-" else self.value
            if isinstance(operation.operand, Constant):  # Python would negate it without overflow.
                operand = self.typed
            return ast.UnaryOp(sign, operand(operation.operand))
        symbol, left, right = operation.operator, operation.left, operation.right
        if symbol in ("/", "%") and types.is_integer(operation.type):
            divisor = self.value(right)
            if not self.known_value(right):
                divisor = call("rt.divisor", "run", divisor, self.line(operation))
            return call(
                "rt.quotient" if symbol == "/" else "rt.remainder", self.typed(left), divisor
            )
        if symbol in ("<<", ">>"):
            return operate(self.value(left), symbol, self._shift_count(right))
        if (
            operation.type == types.LONG
            and isinstance(left, Constant)
            and isinstance(right, Constant)
        ):
            return operate(self.typed(left), symbol, self.value(right))  # Not for Python to fold.
        # Sums and products of ints can be wrapped once, at the end.
        operand = (
            self.stored if symbol in _MAY_OVERFLOW and operation.type == types.INT else self.value
        )
        return operate(operand(left), symbol, operand(right))

    def _shift_count(self, count: Expression) -> ast.expr:
        """Masked as the processor does: LLVM's poison could defeat a bounds check."""
        assert isinstance(count.type, Number)
        known = self.known_value(count)
        if known is not None:
            return term(known % count.type.bits)
        value = self.value(count)
        return operate(
            call("int64", value) if count.type == types.ULONG else value, "&", count.type.bits - 1
        )


def _needs_wrapping(operation: Unary | Binary) -> bool:
    if operation.type == types.UINT:
        return operation.operator not in ("/", "%")
    return operation.type == types.INT and operation.operator in _MAY_OVERFLOW


def _literal(data: bytes) -> ast.expr:
    return ast.Constant(data.decode(errors="surrogateescape"))
