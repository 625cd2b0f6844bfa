"""Reports each syntax error once, and changes the lexemes until they fit the grammar.

A fault is mended if a small change lets the parser carry on; otherwise its statement is passed
over as BROKEN, and the checker keeps quiet about the names in it.
"""

from itertools import chain

from lplusc.common.limits import MAX_DIAGNOSTICS
from lplusc.common.source.diagnostics import Report
from lplusc.compiler.parse import braces, explain, layout
from lplusc.compiler.parse.constructs import unsupported_construct
from lplusc.compiler.parse.layout import Fault
from lplusc.compiler.parse.recogniser import Recogniser
from lplusc.compiler.parse.repairs import best_repair, comment_only_axiom, punctuation_repairs
from lplusc.compiler.parse.skip import skip, skip_statement
from lplusc.compiler.parse.table import END

# Each fault may cost a pass over the lexemes, so a huge model is allowed fewer.
_LEXEME_VISITS = 2_000_000


def mend(parser: Recogniser, report: Report) -> None:
    lexemes = parser.lexemes
    allowed = min(3 * MAX_DIAGNOSTICS, _LEXEME_VISITS // len(lexemes))
    while (index := parser.advance()) is not None:
        if allowed == 0:
            report.error(lexemes[index].span, "too many syntax errors; the rest is not checked")
            _skip_the_rest(parser, index)
        else:
            _recover(parser, layout.locate(parser, index), report)
        allowed -= 1
    for index, lexeme in enumerate(lexemes):
        if lexeme.terminal == ";" and (diagnostic := comment_only_axiom(lexemes, index)):
            report.add(diagnostic)


def _recover(parser: Recogniser, fault: Fault, report: Report) -> None:
    found = parser.lexemes[fault.at]
    if _follows_from_earlier_fault(parser, fault):
        skip_statement(parser, fault)
        return
    if reserved := explain.reserved_word(parser, fault):
        report.add(reserved)
        skip_statement(parser, fault)
        return

    feature = unsupported_construct(parser, fault)
    type_index = None if feature else explain.unknown_type(parser, fault)
    # After a missing "}", a rule looks like a label and a function like a local one.
    candidates = braces.brace_repairs(parser, fault)
    if feature is None and type_index is None:
        candidates = chain(candidates, punctuation_repairs(parser, fault))
    if repair := best_repair(parser, fault, candidates):
        report.add(repair.diagnostic)
        parser.replace(repair.start, repair.end, repair.replacement)
    elif feature:
        report.add(explain.refusal(found, feature))
        skip_statement(parser, fault)
    elif (closer := _end_of_headless_block(parser, fault)) is not None:
        report.add(braces.unopened_brace(parser.lexemes[closer]))
        skip(parser, fault.start, closer + 1)
    elif type_index is not None:
        _skip_unknown_type(parser, fault, type_index, report)
    elif found.terminal == END:
        opened = braces.open_braces(parser, fault.at)
        unclosed = braces.unclosed_brace(parser, opened, fault.at) if opened else None
        report.add(unclosed or explain.syntax_error(parser, fault))
        _skip_the_rest(parser, fault.at)
    else:
        report.add(explain.syntax_error(parser, fault))
        skip_statement(parser, fault)


def _follows_from_earlier_fault(parser: Recogniser, fault: Fault) -> bool:
    lexemes, index = parser.lexemes, fault.at
    found = lexemes[index]
    if found.terminal == END:
        return False
    if found.terminal == "INVALID":
        return True
    if index == 0:
        return False
    if lexemes[index - 1].terminal == "}" and found.text in ("else", "catch"):
        *_, block = layout.brace_pairs(lexemes, layout.item_start(parser, index - 1), index)
        return lexemes[block.opener - 1].terminal == "BROKEN_HEAD"
    is_sequel = found.text in ("else", "catch") or index > fault.start
    return is_sequel and lexemes[index - 1].terminal == "BROKEN"


def _skip_unknown_type(parser: Recogniser, fault: Fault, index: int, report: Report) -> None:
    name = parser.lexemes[index].text
    diagnostic, is_slip = explain.not_a_type(parser, fault, index)
    report.add(diagnostic)
    # One missing declaration is one fault, however often the type is used.
    if not is_slip and not parser.names.is_known_name(name, fault.start):
        parser.names.lost.add(name)
    skip_statement(parser, fault)


def _end_of_headless_block(parser: Recogniser, fault: Fault) -> int | None:
    """The "}" that ends a run of statements at the top level."""
    if not layout.is_top_level(parser, fault.start):
        return None
    if parser.lexemes[fault.start].terminal != "NAME" and fault.at > fault.start:
        return None
    balance, place = layout.brace_balance(parser, fault.start, 0)
    return place if balance < 0 else None


def _skip_the_rest(parser: Recogniser, index: int) -> None:
    skip(parser, layout.item_start(parser, index), len(parser.lexemes) - 1)
