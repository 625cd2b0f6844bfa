"""Function templates, and their instances."""

from __future__ import annotations

from collections.abc import Sequence

from lplusc.compiler.check.code import deduction, functions, templates
from lplusc.compiler.check.context import Context
from lplusc.compiler.check.context.scopes import (
    Argument,
    Candidate,
    FunctionTemplate,
    Scope,
    Signature,
    TemplateArgument,
)
from lplusc.compiler.check.values import overloads
from lplusc.compiler.ir.types import Struct
from lplusc.compiler.parse.tree import Node, parts_of


def declare(
    context: Context, parameters: tuple[Node, ...], node: Node, owner: Struct | None
) -> None:
    head = functions.head_of(context, node)
    if "friend" in head.words and not head.has_body:
        return
    home, scopes = functions.home_of(context, head, owner)
    group = functions.group_of(context, head, home)
    has_object = home.owner is not None and "static" not in head.words
    template = FunctionTemplate(head.name.span, home.owner, has_object, parameters, node, scopes)
    is_prototyped = bool(group) and len(parts_of(head.name)) > 1

    def deduce(
        explicit: Sequence[TemplateArgument], arguments: Sequence[Argument]
    ) -> Signature | None:
        if not parameters or is_prototyped:
            return None  # It only supplies a body.
        return _deduced(context, template, group, explicit, arguments)

    template.deduce = deduce
    group.append(template)


def _deduced(
    context: Context,
    template: FunctionTemplate,
    group: list[Candidate],
    explicit: Sequence[TemplateArgument],
    arguments: Sequence[Argument],
) -> Signature | None:
    head = functions.head_of(context, template.node)
    nodes = functions.parameter_nodes(head.parameters)
    span = arguments[0].span if arguments else template.span
    with context.elsewhere([*template.scopes, Scope("template")], on_demand=True):
        with context.tentatively():
            found = deduction.Deduction(context, template.parameters)
            if not (found.give(explicit) and found.from_call(nodes, arguments)):
                return None
            if (given := found.finish(span)) is None:
                return None
            if given not in template.instances:
                template.instances[given] = None
                context.count_instance(span)
                signature = functions.signature_of(context, head, template.owner)[0]
                signature.function.name = templates.titled(signature.function.name, given)
                signature.specificity = deduction.weight(template.parameters, nodes)
                signature.define = lambda: _define(context, signature, template, group, given)
                template.instances[given] = signature
            return template.instances[given]
    return None


def _define(
    context: Context,
    signature: Signature,
    template: FunctionTemplate,
    group: list[Candidate],
    given: tuple[TemplateArgument, ...],
) -> None:
    """The body is that of a specialisation, the template's own, or that of a later definition."""
    others = [each for each in group if isinstance(each, FunctionTemplate) and each is not template]
    special = [each for each in others if not each.parameters]
    for each in (*special, template, *(o for o in others if len(o.parameters) == len(given))):
        head = functions.head_of(context, each.node)
        if not head.has_body:
            continue
        with context.elsewhere(
            [*each.scopes, templates.scope_of(each.parameters, given)], on_demand=True
        ):
            written = None
            with context.tentatively():
                stated = templates.arguments(context, parts_of(head.name)[-1].arguments or ())
                if tuple(stated) == given[: len(stated)]:
                    written = functions.signature_of(
                        context, head, template.owner, signature.has_object
                    )
            if written and written[0].parameters == signature.parameters:
                functions.attach(context, signature, *written, head)
                overloads.define_now(context, signature, None)
                return
