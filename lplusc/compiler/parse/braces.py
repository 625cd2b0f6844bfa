"""Repairs for unbalanced braces. They come to light late, so indentation says where they began."""

from collections.abc import Iterator

from lplusc.common.source.diagnostics import Diagnostic, Note
from lplusc.compiler.parse import layout
from lplusc.compiler.parse.layout import BracePair, Fault, indentation
from lplusc.compiler.parse.lexemes import Lexeme, starts_line
from lplusc.compiler.parse.recogniser import Recogniser
from lplusc.compiler.parse.repairs import Repair, after, insertion
from lplusc.compiler.parse.table import END


def brace_repairs(parser: Recogniser, fault: Fault) -> Iterator[Repair]:
    opened = open_braces(parser, fault.at)
    balance, place = layout.brace_balance(parser, fault.at, len(opened))
    if balance > 0 and opened:
        yield from _closing(parser, fault, opened, min(balance, len(opened)))
    elif balance < 0:
        yield from _opening(parser, fault, place)


def open_braces(parser: Recogniser, index: int) -> list[int]:
    return [at for at in layout.open_brackets(parser, index) if parser.lexemes[at].terminal == "{"]


def unclosed_brace(parser: Recogniser, opened: list[int], index: int) -> Diagnostic:
    """The error for braces that are still `opened` at `index`, placed on the likely one."""
    lexemes = parser.lexemes
    if pair := _outdented_pair(lexemes, opened[0], index):
        likely, place = pair.opener, pair.closer
        label = "by its indentation, this '}' closes an outer block"
    else:
        likely, place = opened[-1], index
        label = "the file ends here" if lexemes[index].terminal == END else "it is still open here"
    note: Note = (lexemes[place].span, label)
    return Diagnostic("error", lexemes[likely].span, "this '{' has no matching '}'", (note,))


def unopened_brace(closer: Lexeme, *notes: Note) -> Diagnostic:
    return Diagnostic("error", closer.span, "this '}' has no matching '{'", notes)


def _outdented_pair(lexemes: list[Lexeme], start: int, end: int) -> BracePair | None:
    """The first "{" whose "}" lines up with the block around it instead."""
    for pair in layout.brace_pairs(lexemes, start, end):
        if pair.enclosing is not None and starts_line(lexemes, pair.closer):
            depth = indentation(lexemes[pair.closer])
            if indentation(lexemes[pair.enclosing]) == depth < indentation(lexemes[pair.opener]):
                return pair
    return None


def _closing(parser: Recogniser, fault: Fault, opened: list[int], missing: int) -> Iterator[Repair]:
    lexemes = parser.lexemes
    if pair := _outdented_pair(lexemes, opened[0], fault.at):
        depth = indentation(lexemes[pair.opener])
        lines = (at for at in range(pair.opener + 1, fault.at) if starts_line(lexemes, at))
        outdent = next(at for at in lines if indentation(lexemes[at]) <= depth)
        if outdent > pair.opener + 1:
            yield insertion(lexemes, outdent, "}", unclosed_brace(parser, opened, fault.at))
    if parser.accepts(fault.at, "while") and not parser.accepts(fault.at, "BROKEN"):
        # A do's body has swallowed its `while (...);` as a loop.
        loops = [at for at in range(fault.start, fault.at) if lexemes[at].terminal == "while"]
        if loops and (around := open_braces(parser, loops[-1])):
            yield insertion(lexemes, loops[-1], "}", unclosed_brace(parser, around, loops[-1]))
    # Declarations that begin in the margin were probably meant to be global.
    in_margin = [
        at
        for at in range(opened[-1] + 1, fault.start)
        if lexemes[at].span.column == 1 and lexemes[at].terminal not in ("{", "}")
    ]
    is_indented = lexemes[opened[-1] + 1].span.column > 1
    for index in (*in_margin[:is_indented], fault.start, fault.at):
        if index > opened[-1]:
            diagnostic = unclosed_brace(parser, opened, index)
            for signs in dict.fromkeys(("}" * missing, "}" * missing + ";", "}")):
                yield insertion(lexemes, index, signs, diagnostic)


def _opening(parser: Recogniser, fault: Fault, unmatched: int) -> Iterator[Repair]:
    lexemes, index = parser.lexemes, fault.at
    initialisers = [at + 1 for at in range(fault.start, index) if lexemes[at].terminal == "="]
    lines = [at for at in range(fault.start, index) if starts_line(lexemes, at)]
    do_body = [fault.start] if lexemes[fault.start - 1].terminal == "do" else []
    for at in (index, *initialisers[-1:], *lines[-1:], *do_body):
        if at > fault.start or at in do_body:
            message = f"expected '{{' after '{lexemes[at - 1].text}'"
            yield insertion(lexemes, at, "{", Diagnostic("error", after(lexemes, at), message))
    last = next((at for at in reversed(range(index)) if lexemes[at].terminal == "}"), None)
    if last is not None:
        yield from _at_indented_closer(lexemes, layout.item_start(parser, last), index)
    if unmatched == index:
        yield Repair(index, index + 1, [], unopened_brace(lexemes[index]))
    elif last is not None:
        note: Note = (lexemes[last].span, "the block has already ended here")
        yield Repair(last, last + 1, [], unopened_brace(lexemes[unmatched], note))


def _at_indented_closer(lexemes: list[Lexeme], start: int, end: int) -> Iterator[Repair]:
    """Supply a partner for, or else remove, the first "}" that lies deeper than its "{"."""
    for opener, closer, _ in layout.brace_pairs(lexemes, start, end):
        depth = indentation(lexemes[closer])
        if starts_line(lexemes, closer) and depth > indentation(lexemes[opener]):
            lines = [at for at in range(opener + 1, closer + 1) if starts_line(lexemes, at)]
            for head, body in reversed(list(zip(lines, lines[1:], strict=False))):
                if indentation(lexemes[head]) <= depth:
                    if lexemes[body - 1].terminal in (")", "else", "do"):
                        note: Note = (after(lexemes, body), "a '{' may be missing here")
                        yield insertion(lexemes, body, "{", unopened_brace(lexemes[closer], note))
                    break
            yield Repair(closer, closer + 1, [], unopened_brace(lexemes[closer]))
            return
