"""The top level of a program."""

import contextlib
from collections.abc import Mapping

from lplusc.common.source.diagnostics import Report
from lplusc.common.source.spans import Span
from lplusc.companions.bundle import Companions
from lplusc.compiler.check import prelude, rules
from lplusc.compiler.check.code import (
    definitions,
    expressions,
    function_values,
    headers,
    statements,
    successors,
)
from lplusc.compiler.check.context import Body, Context, Refused
from lplusc.compiler.check.library import lpfg
from lplusc.compiler.check.values import conversions, dispatch, overloads
from lplusc.compiler.ir import types
from lplusc.compiler.ir.arithmetic import Value
from lplusc.compiler.ir.program import Program
from lplusc.compiler.parse.tree import Node, Word
from lplusc.compiler.preprocess import Preprocessed


def check(
    tree: Node,
    source: Preprocessed,
    report: Report,
    *,
    overrides: Mapping[str, Value],
    companions: Companions,
) -> Program:
    """The program, which is whole only if `report` gains no error.

    `overrides` replace the values of those global constants that compilation needs.
    """
    words = frozenset(token.text for token in source.tokens)
    context = Context(report, Program(source.files), source.headers, overrides, companions, words)
    context.program.is_lenient = "LPLUSC_LENIENT" in source.defined
    headers.install(context)
    with context.elsewhere([context.lpfg]):
        for header in prelude.trees(words):
            _TopLevel(context, predefined=True).check_all(header)
    prelude.name_vector_templates(context)
    context.hides_vector_operators = "NOAUTOOVERLOAD" in source.defined
    top = _TopLevel(context, predefined=False)
    top.check_all(tree)
    _define_what_is_called(context)
    lpfg.complete(context)
    _link(context)
    if "axiom" not in top.seen and not {"axiom", "Axiom"} & context.unparsed_names:
        report.error(
            source.end, "the model has no axiom", advice="give the first string: axiom: A(1);"
        )
    if "derivation length" not in top.seen and not report.failed:
        report.warning(source.end, "the model has no derivation length, so it is taken as 0")
    return context.program


def _define_what_is_called(context: Context) -> None:
    """Check the bodies that were waiting for a call, and so on for what those call."""
    waiting = context.linkage.waiting
    dispatch.call_for_targets(context)
    while waiting:
        while waiting:
            signature, context.demands = waiting.popleft()
            function, span = signature.function, signature.first_call or signature.span
            overloads.define_now(context, signature, span)
            if function.body is None and signature.owner is None:
                function_values.forward_to_library(context, signature)
            if function.body is None and signature not in context.linkage.dispatchers.values():
                if not (context.report.failed and signature.specificity is not None):
                    message = f"{function.name} is declared but never defined"
                    context.refuse(span, message, notes=[(function.span, "declared here")])
        context.demands = ()
        dispatch.call_for_targets(context)


def _link(context: Context) -> None:
    _define_what_is_called(context)
    dispatch.write_dispatchers(context)
    program, linkage = context.program, context.linkage
    for variable, use in linkage.undefined.items():
        if use is not None:
            notes = [(variable.span, "declared here")]
            context.refuse(use, f"{use.text} is declared but never defined", notes=notes)
    if linkage.at_exit:
        program.controls["Exit"] = tuple(linkage.at_exit)


class _TopLevel:
    def __init__(self, context: Context, predefined: bool) -> None:
        self.context, self.predefined = context, predefined
        self.section = rules.Section()
        self.seen: dict[str, Span] = {}

    def check_all(self, tree: Node) -> None:
        for node in tree.children:
            with contextlib.suppress(Refused):
                self._item(node)

    def _item(self, node: Node) -> None:
        context, program, section = self.context, self.context.program, self.section
        match node.kind, node.children:
            case "module_declaration", [name, parameters]:
                rules.module_declaration(context, name, parameters, self.predefined)
            case "axiom", [modules]:
                self._once("axiom", node.span)
                with context.inside(Body("the axiom")):
                    program.axiom = successors.successor(context, modules)
            case "setting", [word, value]:
                self._setting(word, value)
            case "control_block", [word, body]:
                self._once(word.text, word.span)
                with context.inside(Body(word.text)):
                    program.controls[word.text] = statements.block(context, body)
            case "group", [word, number]:
                rules.group(context, section, word, number)
            case "end_group", _:
                rules.end_group(section)
            case "rule_kind", [word]:
                rules.rule_kind(section, word)
            case "context_filter", [word, names]:
                section.filter = rules.context_filter(context, word, names)
            case "verify_string", [names]:
                self._once("VerifyString", node.span)
                found = context.each(lambda n: successors.module_named(context, n), names.children)
                program.verify_string = tuple(found)
            case "rule" | "rule_without_left", _:
                rules.rule(context, section, node)
            case _:
                definitions.check(context, node)

    def _once(self, name: str, span: Span) -> None:
        if name in self.seen:
            notes = [(self.seen[name], "first given here")]
            raise self.context.refuse(span, f"{name} is given twice", notes=notes)
        self.seen[name] = span

    def _setting(self, word: Word, node: Node) -> None:
        context, program, kind = self.context, self.context.program, self.section.kind
        is_depth = word.text == "maximum depth"
        if is_depth and kind == "production":
            message = "maximum depth must follow decomposition: or interpretation:"
            raise context.refuse(word.span, message)
        self._once(f"the maximum depth of {kind}" if is_depth else word.text, word.span)
        with context.inside(Body(word.text)):
            value = expressions.check(context, node)
            value = conversions.convert(context, value, types.LONG, f"{word.text} must be")
        if is_depth:
            program.maximum_depth[kind] = value
        elif word.text == "derivation length":
            program.derivation_length = value
        else:
            program.ring = conversions.condition(context, value)
