"""Passing over a statement, member or item that cannot be mended."""

from collections.abc import Iterator, Sequence

from lplusc.compiler.parse import layout
from lplusc.compiler.parse.layout import Fault
from lplusc.compiler.parse.lexemes import Lexeme, starts_line
from lplusc.compiler.parse.recogniser import Recogniser
from lplusc.compiler.parse.table import END

_AGGREGATES = ("struct", "class", "union", "enum")
_WITH_FOREIGN_BODY = ("template", "namespace", "extern")
_WITH_SUBSTATEMENT = ("if", "else", "for", "while", "switch", "do", "try", "catch")
_STATEMENT_WORDS = ("if", "for", "while", "switch", "do", "return", "produce", "nproduce")


def skip_statement(parser: Recogniser, fault: Fault) -> None:
    """Replace the faulty statement by BROKEN; or only its head, if its body can still be read."""
    end, has_body = _extent(parser, fault)
    skip(parser, fault.start, end, "BROKEN_HEAD" if has_body else "BROKEN")


def skip(parser: Recogniser, start: int, end: int, terminal: str = "BROKEN") -> None:
    skipped = parser.lexemes[start:end]
    parser.names.lost.update(_types_declared(skipped))
    words = tuple(word for lexeme in skipped for word in lexeme.words)
    first, last = parser.lexemes[start].span, parser.lexemes[max(start, end - 1)].span
    parser.replace(start, end, [Lexeme(terminal, "", first.to(last), skipped=words)])


def _extent(parser: Recogniser, fault: Fault) -> tuple[int, bool]:
    """Where the statement ends, and whether that is at the "{" of its body."""
    lexemes = parser.lexemes
    opening = lexemes[fault.start].text
    top_level = layout.is_top_level(parser, fault.start)
    braces = parentheses = semicolons_in_head = 0
    is_body = lacks_parenthesis = False
    index = fault.start
    while (terminal := lexemes[index].terminal) != END:
        reached = index >= fault.at
        if reached and index > fault.start and _starts_anew(parser, fault, index, braces):
            break
        if terminal == "for" and braces == 0:
            semicolons_in_head, parentheses = 2, 0
            lacks_parenthesis = lexemes[index + 1].text != "("
        elif terminal == "{":
            if braces == 0:
                is_body = reached and _is_body(lexemes[fault.start : index], parentheses)
                if is_body and opening not in _WITH_FOREIGN_BODY and index > fault.start:
                    return index, True
            braces += 1
        elif terminal == "}" and braces == 0:
            return index + top_level, False
        elif terminal == "}":
            braces -= 1
            line_ends = starts_line(lexemes, index + 1) and lexemes[index + 1].text not in ",);"
            if braces == 0 and reached and (is_body or line_ends):
                return index + 1, False
        elif terminal == ";" and braces == 0:
            if (parentheses > 0 or lacks_parenthesis) and semicolons_in_head:
                semicolons_in_head -= 1
            elif reached and not (opening == "for" and parentheses > 0 and index == fault.at):
                return index + 1, False
        parentheses += (terminal == "(") - (terminal == ")")
        index += 1
    return index, False


def _starts_anew(parser: Recogniser, fault: Fault, index: int, braces: int) -> bool:
    """Whether a statement that lacks its ";" must have ended before `index`."""
    lexemes = parser.lexemes
    if not starts_line(lexemes, index):
        return False
    if braces == 0 and layout.is_top_level(parser, fault.start):
        return parser.names.looks_like_item(index)
    if braces == 0 and lexemes[index].terminal in _STATEMENT_WORDS:
        return lexemes[fault.start].text not in (*_WITH_SUBSTATEMENT, "propensity")
    return layout.surely_starts_item(parser, index)


def _is_body(head: Sequence[Lexeme], parentheses: int) -> bool:
    """Whether braces after `head` hold statements, and are no initialiser, struct or lambda."""
    texts = [lexeme.text for lexeme in head]
    if not texts or texts[0] in ("namespace", "extern"):
        return True
    pairs = set(zip(texts, texts[1:], strict=False))
    if ("]", "(") in pairs and ("operator", "[") not in pairs:
        return False
    if texts[-1] in ("=", ",", "(", "]", "return"):
        return False
    if texts[0] in _WITH_SUBSTATEMENT:
        return True
    if "(" not in texts and any(text in _AGGREGATES for text in texts):
        return False
    return parentheses > 0 or not head[-1].is_name


def _types_declared(lexemes: Sequence[Lexeme]) -> Iterator[str]:
    """The types, templates and namespaces that a skipped declaration was to introduce."""
    texts = ["", *(lexeme.text for lexeme in lexemes), ""]
    is_typedef = "typedef" in texts[:3]
    is_template = texts[1] == "template"
    depth = 0
    for before, lexeme, following in zip(texts, lexemes, texts[2:], strict=False):
        depth += lexeme.text in ("{", "<")
        depth -= {"}": 1, ">": 1, ">>": 2}.get(lexeme.text, 0)
        if not lexeme.is_name or depth > 0:
            continue
        if before in (*_AGGREGATES, "namespace", "using") and following in ("{", ":", "="):
            is_template = False
            yield lexeme.text
        elif is_typedef and (following in (";", ",", "[") or (before, following) == ("*", ")")):
            is_typedef = following != ")"
            yield lexeme.text
        elif is_template and following == "(":
            is_template = False
            yield lexeme.text
