"""Joins each qualified name, template-id and operator's name into one lexeme.

Whether `<` opens template arguments depends on the name before it and on what follows, which an
LALR(1) parser cannot see. With names joined beforehand, the grammar needs no rule for them.
"""

import dataclasses
from collections.abc import Iterator, Sequence

from lplusc.common.limits import MAX_BRACKET_DEPTH
from lplusc.compiler.parse.build import build_tree
from lplusc.compiler.parse.lexemes import Lexeme
from lplusc.compiler.parse.library_names import library_names
from lplusc.compiler.parse.stack import Stack, shift
from lplusc.compiler.parse.table import END, load_table
from lplusc.compiler.parse.tree import Node, Part, Path
from lplusc.compiler.parse.unsupported import ABSENT_TEMPLATES

_LONGEST_ARGUMENTS = 200  # lexemes
_NO_ARGUMENT = (";", "{", "}", "||", "=", "ASSIGN", "STRING", END)
_NO_OPERATOR = ("BUILTIN_TYPE", "QUALIFIER", "NAME", END)
_TYPE_KEYS = ("struct", "class", "union")
_HALF = "half of >>"


def with_paths(lexemes: Sequence[Lexeme]) -> list[Lexeme]:
    joined = _Joiner(list(_halved(lexemes))).all()
    _mark_nesting(joined)
    return joined


def _halved(lexemes: Sequence[Lexeme]) -> Iterator[Lexeme]:
    """`>>` may close two lists of arguments."""
    for lexeme in lexemes:
        if lexeme.terminal == ">>":
            yield Lexeme(">", ">", lexeme.span)
            yield Lexeme(">", _HALF, lexeme.span)
        else:
            yield lexeme


class _Joiner:
    def __init__(self, lexemes: list[Lexeme]) -> None:
        self.lexemes = lexemes
        self.templates = {*library_names().templates, *ABSENT_TEMPLATES, "V2t", "V3t"}
        self.depth = 0
        self.no_arguments: set[int] = set()

    def all(self) -> list[Lexeme]:
        joined, index = list[Lexeme](), 0
        while index < len(self.lexemes):
            if self._is(index, "template") and self._is(index + 1, "<"):
                self._template_head(index + 1)
            lexeme, index = self._next(index)
            joined.append(lexeme)
        return joined

    def _is(self, index: int, *terminals: str) -> bool:
        return index < len(self.lexemes) and self.lexemes[index].terminal in terminals

    def _next(self, index: int) -> tuple[Lexeme, int]:
        lexeme = self.lexemes[index]
        if self._is(index, ">") and self._is(index + 1, ">"):
            if self.lexemes[index + 1].text == _HALF:
                return Lexeme(">>", ">>", lexeme.span), index + 2
        if lexeme.terminal == "typename" and self._is(index + 1, "NAME", "::"):
            name, end = self._next(index + 1)
            return dataclasses.replace(name, is_type=True), end
        if lexeme.terminal in ("NAME", "::", "operator", "~"):
            return self._path(index) or (lexeme, index + 1)
        return lexeme, index + 1

    def _path(self, start: int) -> tuple[Lexeme, int] | None:
        lexemes, parts, index, terminal = self.lexemes, list[Part](), start, "NAME"
        if self._is(index, "::"):
            parts.append(Part(""))
            index += 1
        while True:
            if self._is(index, "operator") and (found := self._operator(index + 1)):
                part, index = found
                terminal = "CONVERSION" if part.name == "operator" else "NAME"
            elif self._is_destructor(index):
                part, index, terminal = Part("~"), index + 2, "DESTRUCTOR"
            elif self._is(index, "NAME"):
                part, index = Part(lexemes[index].text), index + 1
                is_template = part.name in self.templates or parts[:1] == [Part("std")]
                if is_template and (listed := self._arguments(index)):
                    part, index = Part(part.name, listed[0]), listed[1]
            else:
                return None
            parts.append(part)
            if not (self._is(index, "::") and self._is(index + 1, "NAME", "operator", "~")):
                break
            index += 1
        if index == start + 1:
            return None
        span = lexemes[start].span.to(lexemes[index - 1].span)
        text = "".join(
            ">" if lexeme.text == _HALF else lexeme.text for lexeme in lexemes[start:index]
        )
        path = Path(text, span, tuple(parts))
        return Lexeme(terminal, text, span, is_name=terminal == "NAME", path=path), index

    def _is_destructor(self, index: int) -> bool:
        if not (self._is(index, "~") and self._is(index + 1, "NAME") and self._is(index + 2, "(")):
            return False
        starts_member = self._is(index - 1, "{", "}", ";", ":", "QUALIFIER")
        after = index + 4 + (self.lexemes[index + 3].text == "void")
        is_head = starts_member and self._is(after, "{", ";", "=", "QUALIFIER")
        return self._is(index - 1, "::", ".", "->") or (is_head and self._is(after - 1, ")"))

    def _operator(self, index: int) -> tuple[Part, int] | None:
        if not self._is(index, *_NO_OPERATOR):
            lexeme, end = self._next(index)
            if lexeme.terminal in ("new", "DELETE"):
                self.lexemes[index - 1].terminal, self.lexemes[index - 1].text = (
                    "UNSUPPORTED",
                    "operator new",
                )
                return None
            if lexeme.terminal in ("(", "["):
                closed = self._is(end, ")", "]")
                return (
                    (Part(f"operator{lexeme.text}{self.lexemes[end].text}"), end + 1)
                    if closed
                    else None
                )
            if self._is(end, "<") and self._is(end + 1, ">"):
                end += 2  # A friend that is a template's instance.
            return (Part(f"operator{lexeme.text}"), end) if self._is(end, "(", ";") else None
        written = []
        while not self._is(index, "(", "operator", *_NO_ARGUMENT):
            lexeme, index = self._next(index)
            written.append(lexeme)
        type_ = _parsed(written, "_AS_TYPE")
        return (Part("operator", (type_,)), index) if type_ else None

    def _arguments(self, start: int) -> tuple[tuple[Node, ...], int] | None:
        """The template arguments from `start`, unless its `<` is a comparison."""
        if not self._is(start, "<") or start in self.no_arguments:
            return None
        self.depth += 1
        found = self._listed(start) if self.depth < MAX_BRACKET_DEPTH else None
        self.depth -= 1
        if found is None:
            self.no_arguments.add(start)
        return found

    def _listed(self, start: int) -> tuple[tuple[Node, ...], int] | None:
        groups: list[list[Lexeme]] = [[]]
        index, depth = start + 1, 0
        while depth > 0 or not self._is(index, ">"):
            if depth < 0 or self._is(index, *_NO_ARGUMENT) or index > start + _LONGEST_ARGUMENTS:
                return None
            lexeme, index = self._next(index)
            depth += (lexeme.terminal in ("(", "[")) - (lexeme.terminal in (")", "]"))
            if lexeme.terminal == "," and depth == 0:
                groups.append([])
            else:
                groups[-1].append(lexeme)
        if self._is(index + 1, "NUMBER") or self._is_rule(index + 1):
            return None
        nodes = []
        for group in groups if groups != [[]] else ():
            expands = bool(group) and group[-1].terminal == "..."
            group = group[:-1] if expands else group
            node = _parsed(group, "_AS_TYPE") or _parsed(group, "_AS_VALUE")
            # `count < n && x > y` compares, and a condition on traits has qualified names.
            joins = any(lexeme.terminal == "&&" for lexeme in group[:-1])
            if node is None or (joins and node.kind == "binary" and not any(g.path for g in group)):
                return None
            nodes.append(Node("expansion", (node,), node.span) if expands else node)
        return tuple(nodes), index + 1

    def _is_rule(self, index: int) -> bool:
        """Whether a right context begins here, and not the variable of a range `for`."""
        start = index
        while self._is(index, "NAME", "(", ")", ","):
            index += 1
        return index > start and self._is(index, ":") and self._is(index + 1, "{", "produce")

    def _template_head(self, opener: int) -> None:
        """Mark its brackets and its types, and learn the name of what it declares."""
        lexemes, index, depth, types = self.lexemes, opener + 1, 0, set()
        while depth > 0 or not self._is(index, ">"):
            if self._is(index, ";", "{", END):
                return
            is_key = self._is(index, "class", "typename") and not self._is(index + 2, "::", "<")
            if is_key and self._is(index - 1, "<", ","):
                lexemes[index].terminal = "_TYPENAME"
                types.add(lexemes[index + 1 + self._is(index + 1, "...")].text)
            depth += self._is(index, "(") - self._is(index, ")")
            index = self._next(index)[1]
        lexemes[opener].terminal, lexemes[index].terminal = "_OPEN_ANGLE", "_CLOSE_ANGLE"
        self._learn_name(index + 1)
        depth = 0
        for at in range(opener, len(lexemes)):
            lexeme = lexemes[at]
            lexeme.is_type |= lexeme.is_name and lexeme.text in types
            depth += (lexeme.terminal == "{") - (lexeme.terminal == "}")
            ends = lexeme.terminal in (";", "}") and not self._is(at + 1, ",", "{", ")")
            if depth <= 0 and ends:
                break

    def _learn_name(self, index: int) -> None:
        while not self._is(index, "template", "(", *_NO_ARGUMENT):
            lexeme, index = self._next(index)
            if lexeme.terminal in (*_TYPE_KEYS, "using") and self._is(index, "NAME"):
                self.templates.add(self.lexemes[index].text)
                return
            if lexeme.is_name and self._is(index, "("):
                self.templates.add(lexeme.last_name)


def _parsed(written: Sequence[Lexeme], mode: str) -> Node | None:
    """A type or a constant. The checker decides which of them a lone name is."""
    if not written:
        return None
    table, span = load_table(), written[0].span
    lexemes = [Lexeme(mode, "", span), *map(dataclasses.replace, written), Lexeme(END, "", span)]
    _mark_nesting(lexemes)
    stack = Stack(table.start, 0, None)
    for index, lexeme in enumerate(lexemes):
        choices = [lexeme.terminal]
        if lexeme.may_nest:
            choices = ["_NESTING", "("]
        elif lexeme.is_name and mode == "_AS_TYPE":
            is_value = lexemes[index - 1].text == "[" or lexemes[1].text == "decltype"
            choices = ["NAME"] if is_value else ["TYPE_NAME", "NAME"]
        elif lexeme.is_name and _is_cast(lexemes, index):
            choices = ["TYPE_NAME", "NAME"]
        for lexeme.terminal in choices:
            if (shifted := shift(table, stack, lexeme.terminal, index)) is not None:
                stack = shifted
                break
        else:
            return None
    node: Node = build_tree(table, lexemes).children[0]
    return node


def _is_cast(lexemes: Sequence[Lexeme], index: int) -> bool:
    """Whether this is the name in `(T *)`."""
    after = "".join(lexeme.text for lexeme in lexemes[index + 1 : index + 4])
    return after.startswith(("*)", "**)"))


def _mark_nesting(lexemes: Sequence[Lexeme]) -> None:
    """Find each `(*name)(`, `(&name)[` and their like."""
    for index, lexeme in enumerate(lexemes[:-1]):
        if lexeme.terminal == "(" and lexemes[index + 1].terminal in ("*", "&"):
            ahead = [each.terminal for each in lexemes[index + 1 : index + 12]]
            end = ahead.index(")") if ")" in ahead else 0
            is_plain = {"(", ",", ".", "->"}.isdisjoint(ahead[:end])
            lexeme.may_nest = is_plain and end > 0 and ahead[end + 1 : end + 2] in (["("], ["["])
