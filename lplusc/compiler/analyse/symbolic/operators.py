"""C++'s operators and conversions on forms."""

import contextlib

from lplusc.compiler.analyse.symbolic import forms
from lplusc.compiler.analyse.symbolic.forms import Form, Sharp, unknown
from lplusc.compiler.ir import arithmetic, code, types

SHARP_OPERATORS = ("%", "&", "|", "^", "==", "!=")
_SMALL = 10
"""Counts up to this change only by exact events, so a test for one of them is never leapt over."""


def calculated(expression: code.Expression, operands: list[Form]) -> Form:
    type_, symbol = expression.type, getattr(expression, "operator", "")
    known = [form.constant for form in operands if form.constant is not None]
    if isinstance(type_, types.Number) and len(known) == len(operands):
        with contextlib.suppress(arithmetic.Undefined):
            if not symbol:
                return Form(rest=arithmetic.converted(known[0], type_))
            if len(known) == 1:
                return Form(rest=arithmetic.unary(symbol, known[0], type_))
            return Form(rest=arithmetic.binary(symbol, known[0], known[1], type_))
    if can_count(type_) and all(can_count(e.type) for e in code.children(expression)):  # type: ignore[union-attr]
        if isinstance(expression, code.Convert) and _keeps_sum(expression, operands[0]):
            return operands[0]
        if symbol in ("+", "-"):
            first, second = [Form(rest=0), *operands][-2:]
            return forms.summed(first, second, 1 if symbol == "+" else -1)
    is_bare = all(
        form.rest == 0 and len(form.terms) == 1 for form in operands if form.constant is None
    )
    is_small = is_bare and any(abs(number) <= _SMALL for number in known)
    if symbol in SHARP_OPERATORS and not (is_small and symbol in ("==", "!=")):
        return sharpened(unknown(*operands))
    return unknown(*operands)


def sharpened(form: Form) -> Form:
    sharp = [Sharp(part) for part in forms.parts_read(forms.sources_of(form))]
    return unknown(form, also=sharp) if sharp else form


def _keeps_sum(conversion: code.Convert, form: Form) -> bool:
    """It must neither cut a term short, nor show that a narrower sum has wrapped."""
    size, before = types.size_of(conversion.type), conversion.operand.type
    if size > types.size_of(before) and before != types.INT:
        return form.rest == 0 and list(form.terms.values()) == [1]
    return all(types.size_of(part.type) <= size for part in forms.parts_read(form.terms))


def can_count(type_: types.Type) -> bool:
    return types.is_integer(type_) and not types.is_handle(type_) and types.size_of(type_) > 1
