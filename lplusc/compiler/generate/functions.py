"""A model's functions, rules and blocks as Python functions."""

import ast
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from lplusc.common.errors import CompileError
from lplusc.common.source.diagnostics import Diagnostic
from lplusc.common.source.spans import Span
from lplusc.compiler.generate.frame import Frame
from lplusc.compiler.generate.lower import lower
from lplusc.compiler.generate.matching import match_rule, takes_newest
from lplusc.compiler.generate.statements import StatementWriter
from lplusc.compiler.generate.symbols import Symbols
from lplusc.compiler.generate.syntax import (
    assign,
    attribute,
    do,
    leave,
    mentions,
    term,
    text_of,
    when,
)
from lplusc.compiler.ir import types
from lplusc.compiler.ir.code import (
    Assign,
    Block,
    Constant,
    Declare,
    Evaluate,
    Function,
    Name,
    Variable,
    completes,
    walk,
)
from lplusc.compiler.ir.program import Global, Pattern, Rule

_DEEPEST_INDENT = 95


@dataclass(frozen=True)
class PythonFunction:
    comment: str
    name: str
    parameters: str
    result: str
    body: str


def _frame(
    symbols: Symbols, given: Sequence[Variable], body: Block, recursive: bool = False
) -> Frame:
    declared = [code.variable for code in walk(body) if isinstance(code, Declare)]
    return Frame(symbols, [*given, *declared], recursive)


def _written(write: Callable[[], list[ast.stmt]], frame: Frame, span: Span) -> str:
    lines = write()
    if frame.boxed:  # Found on the way, and so unknown to the lines before.
        lines = write()
    text = text_of([assign("g", "run.globals")] * mentions(lines, "g") + lines)
    if f"\n{'    ' * _DEEPEST_INDENT}" in text:
        message = (
            "this nests too deeply for Python, once its conditions' side effects are statements"
        )
        advice = "move assignments and ++ out of the conditions of a long else-if chain"
        raise CompileError([Diagnostic("error", span, message, advice=advice)])
    return text


def _place(symbols: Symbols, span: Span) -> str:
    if span.file is symbols.facts.program.files[0]:
        return f"line {span.line}"
    return f"{plain_file_name(span.file.name)}, line {span.line}"


def plain_file_name(path: str) -> str:
    """The last part of a path, with nothing that could end a comment or a docstring."""
    name = path.replace("\\", "/").rpartition("/")[2]
    return "".join(c if c.isascii() and (c.isalnum() or c in "._-+ ") else "_" for c in name)


def write_function(symbols: Symbols, function: Function, source: Block) -> PythonFunction:
    effects = symbols.facts.effects
    recursive = effects.is_recursive(function)
    frame = _frame(symbols, function.parameters, source, recursive)
    frame.callers_line = frame.names.fresh("line") if function.in_library else None
    line = frame.line(function.span)
    writer, body = StatementWriter(frame, function, None), lower(source, effects, function)
    result = symbols.annotation(function.result, function.returns_reference)

    def incoming(parameter: Variable) -> str:
        """Numba gives a variable one type, so a box needs a name beside its value's."""
        if parameter in frame.boxed:
            return frame.names.name((parameter, "value"), f"{parameter.name}_value")
        return frame.name(parameter)

    def write() -> list[ast.stmt]:
        lines = [do("rt.recurse", "run", line)] * recursive
        for parameter in function.parameters:
            name = frame.name(parameter)
            if parameter in frame.boxed:
                lines += writer.box(parameter, term(incoming(parameter)))
            elif isinstance(parameter.type, types.Struct) and not parameter.reference:
                lines.append(assign(name, frame.copied(parameter, term(name))))
        lines += writer.block(body)
        if function.result != types.VOID and completes(body):
            facts = symbols.facts
            if function.in_library or (function in facts.valued and not facts.program.is_lenient):
                lines.append(do("rt.fail", "run", "rt.NO_RETURN", line, 0, 0))
            lines.append(writer.without_result())
        return lines

    text = _written(write, frame, function.span)
    parameters = [
        f"{incoming(p)}: {symbols.annotation(p.type, p.reference)}" for p in function.parameters
    ]
    if isinstance(function.result, types.Struct) and not function.returns_reference:
        parameters.insert(0, f"{frame.names.name(function, 'result')}: {result}")
    parameters += [f"{frame.callers_line}: int"] * function.in_library
    comment = f"{_place(symbols, function.span)}: {function.name}"
    signature = ", ".join(["run: State", *parameters])
    return PythonFunction(comment, symbols.function(function), signature, result, text)


def write_rule(symbols: Symbols, rule: Rule, source: Block, sprawls: bool) -> PythonFunction:
    """It says whether an ordinary rule applied, and whether a Gillespie rule matched."""
    facts = symbols.facts
    gillespie = facts.program.is_gillespie(rule)
    frame = _frame(symbols, [v for pattern in rule.patterns for v in pattern.variables], rule.body)
    frame.calls_apart = sprawls
    writer, body = StatementWriter(frame, None, gillespie), lower(source, facts.effects)

    def write() -> list[ast.stmt]:
        return match_rule(writer, rule) + writer.block(body) + [leave(gillespie)] * completes(body)

    parameters = "run: State, here: Slot" + ", tally: rt.Tally" * gillespie
    parameters += ", newest: Slot" * takes_newest(symbols, rule)
    comment = f"{_place(symbols, rule.span)}: {_heading(rule)}"
    return PythonFunction(
        comment, symbols.rule(rule), parameters, "bool", _written(write, frame, rule.span)
    )


def _heading(rule: Rule) -> str:
    def shown(patterns: Sequence[Pattern]) -> str:
        return " ".join(
            f"{p.module.name}({', '.join(v.name for v in p.variables)})" for p in patterns
        )

    left = f"{shown(rule.left)} {'<<' if rule.left_is_new else '<'} " if rule.left else ""
    right = f" {'>>' if rule.right_is_new else '>'} {shown(rule.right)}" if rule.right else ""
    return left + shown(rule.predecessor) + right


def write_block(
    symbols: Symbols, name: str, title: str, block: Block, result: types.Type = types.VOID
) -> PythonFunction:
    """A control block, the axiom, or a setting, whose block returns its value."""
    function = Function(name, [], result, block[0].span)
    writer = StatementWriter(_frame(symbols, (), block), function, None)
    body = lower(block, symbols.facts.effects)
    comment = f"{_place(symbols, block[0].span)}: {title}"
    text = _written(lambda: writer.block(body), writer.frame, function.span)
    return PythonFunction(comment, name, "run: State", symbols.layout(result), text)


def is_parameter(symbols: Symbols, item: Global) -> bool:
    """Whether a run can be given another first value for this global, with no new compilation."""
    variable = item.variable
    is_number = isinstance(variable.type, types.Number) and not types.is_handle(variable.type)
    return is_number and not item.static_local and variable not in symbols.facts.program.fixed


def first_values(symbols: Symbols) -> dict[str, int | float]:
    """Those that are plain numbers. The host sets them, so an edit to one compiles nothing."""
    values = {}
    for item in symbols.facts.program.globals:
        match item.initialise:
            case [Evaluate(expression=Assign(target=Name(), value=Constant(value=number)))]:
                if is_parameter(symbols, item) and math.isfinite(number):
                    values[symbols.globals[item.variable]] = number
    return values


def write_initialisation(symbols: Symbols) -> PythonFunction:
    program = symbols.facts.program
    everything = tuple(statement for item in program.globals for statement in item.initialise)
    writer = StatementWriter(_frame(symbols, (), everything), None, None)
    given = first_values(symbols)
    computed = [item for item in program.globals if symbols.globals[item.variable] not in given]
    lowered = [(item, lower(item.initialise, symbols.facts.effects)) for item in computed]

    def write() -> list[ast.stmt]:
        lines = []
        for item, block in lowered:
            variable, member = item.variable, symbols.globals[item.variable]
            if variable in program.fixed:
                value = Constant(variable.type, variable.span, program.fixed[variable])
                known = symbols.constants.get(variable) or writer.expressions.constant(value)
                lines.append(assign(attribute("g", member), known))
            elif is_parameter(symbols, item) and (own := writer.block(block)):
                lines.append(when(ast.UnaryOp(ast.Not(), attribute("run.given", member)), *own))
            else:
                lines += writer.block(block)
        return lines

    comment = "The globals' initialisers, but for those whose value the run was given."
    return PythonFunction(
        comment,
        "initialise_globals",
        "run: State",
        "None",
        _written(write, writer.frame, everything[0].span),
    )
