"""The preprocessor's pass over the lines of a model and of the files that it includes."""

import dataclasses
import functools
from collections import ChainMap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from lplusc.common import limits
from lplusc.common.errors import CompileError, UsageError
from lplusc.common.source.diagnostics import Report, did_you_mean
from lplusc.common.source.spans import SourceFile, Span
from lplusc.compiler.preprocess.characters import report_characters
from lplusc.compiler.preprocess.condition import holds
from lplusc.compiler.preprocess.cpfg import refuse_cpfg
from lplusc.compiler.preprocess.expand import Expander
from lplusc.compiler.preprocess.includes import IncludeFinder, Location
from lplusc.compiler.preprocess.lexer import lex
from lplusc.compiler.preprocess.lpfg_headers import LPFG_HEADERS, LPFG_MACROS
from lplusc.compiler.preprocess.macros import Macro, read_definition
from lplusc.compiler.preprocess.standard import PREDEFINED_MACROS, STANDARD_HEADERS
from lplusc.compiler.preprocess.tokens import Kind, Token, give_up, spelling

_OPENING = ("if", "ifdef", "ifndef")
_CONTINUING = ("elif", "else", "endif")
_DIRECTIVES = (*_OPENING, *_CONTINUING, "define", "undef", "include", "pragma", "error", "warning")


@dataclass(frozen=True)
class Preprocessed:
    """A model's tokens, and what went into them."""

    tokens: tuple[Token, ...]
    files: tuple[SourceFile, ...]  # the main file, then each local include
    includes: dict[str, str]  # their texts, which `preprocess` takes back as `embedded`
    headers: frozenset[str]  # the system headers that were named
    macros: frozenset[str]  # the names that the model defined or tested
    defined: frozenset[str]  # the macros in force at the end, with those of the command line
    end: Span  # the last line of the main file that is not blank


def preprocess(
    source: SourceFile,
    report: Report,
    *,
    defines: Mapping[str, str],
    include_dirs: Sequence[Path],
    folder: Path | None,
    embedded: Mapping[str, str] | None = None,
    numbered: Mapping[str, int] | None = None,
) -> Preprocessed:
    """Carry out the directives and expand the macros of `source`.

    Includes are sought beside the including file, in `folder` and in `include_dirs`; or, if it is
    given, only in `embedded`. Faults go to `report`, and one that leaves the rest of the model in
    doubt raises CompileError. A malformed entry of `defines` raises UsageError.

    `numbered` are the names from companion files. Conditions see them as macros, and the checker
    resolves the rest, so that a model's own name of the same spelling still works.
    """
    finder = IncludeFinder(folder, include_dirs, embedded)
    preprocessor = _Preprocessor(finder, report, numbered or {})
    for name, value in defines.items():
        preprocessor.macros[name.partition("(")[0]] = _command_line_macro(name, value)
    refuse_cpfg(preprocessor.lines_of(source), report)
    preprocessor.read(source, Location(0, ""), depth=0)
    report_characters(preprocessor.tokens, report)
    _check_lengths(preprocessor.tokens, report)
    return Preprocessed(
        tokens=tuple(preprocessor.tokens),
        files=(source, *finder.found.values()),
        includes=finder.texts,
        headers=frozenset(preprocessor.headers),
        defined=frozenset(preprocessor.macros),
        macros=frozenset(preprocessor.mentioned),
        end=_last_line(source),
    )


@dataclass
class _Conditional:
    """An #if whose #endif is still to come."""

    opening: Token
    active: bool
    settled: bool  # no later branch can be taken
    has_else: bool = False


class _Preprocessor:
    def __init__(self, finder: IncludeFinder, report: Report, numbered: Mapping[str, int]) -> None:
        self.tokens: list[Token] = []
        self.headers: set[str] = set()
        self.mentioned: set[str] = set()
        self.macros = dict(_predefined_macros())
        self._finder = finder
        self._report = report
        self._expander = Expander(self.macros, report)
        self._numbered = _macros_from({name: str(number) for name, number in numbered.items()})
        self._tested = ChainMap(self.macros, self._numbered)
        self._condition_expander = Expander(self._tested, report)
        self._lines: dict[SourceFile, list[list[Token]]] = {}
        # Text waits until the macros change, so that a call may span lines and conditionals.
        self._unexpanded: list[Token] = []
        self._once_only: set[str] = set()
        self._includes = 0
        self._included_size = 0

    def lines_of(self, source: SourceFile) -> list[list[Token]]:
        if source not in self._lines:
            self._lines[source] = lex(source, self._report)
        return self._lines[source]

    def read(self, source: SourceFile, location: Location, depth: int) -> None:
        conditionals: list[_Conditional] = []
        for line in self.lines_of(source):
            active = not conditionals or conditionals[-1].active
            if line[0].text != "#":
                if active:
                    self._unexpanded += line
            elif len(line) > 1:
                directive, rest = line[1], line[2:]
                if directive.text in _OPENING:
                    taken = active and self._test(directive, rest)
                    conditionals.append(_Conditional(directive, taken, taken or not active))
                elif directive.text in _CONTINUING:
                    self._continue_conditional(conditionals, directive, rest)
                elif active:
                    self._expand_waiting_text()
                    self._obey(directive, rest, location, depth)
        self._expand_waiting_text()
        if conditionals:
            opening = conditionals[-1].opening
            give_up(self._report, opening.span, f"this #{opening.text} has no #endif")

    def _expand_waiting_text(self) -> None:
        self.tokens += self._expander.expand(self._unexpanded)
        self._unexpanded.clear()
        if len(self.tokens) > limits.MAX_TOKENS:
            message = f"the model has more than the limit of {limits.MAX_TOKENS:,} tokens"
            give_up(self._report, self.tokens[limits.MAX_TOKENS].span, message)

    def _continue_conditional(
        self, conditionals: list[_Conditional], directive: Token, rest: list[Token]
    ) -> None:
        if not conditionals:
            self._report.error(directive.span, f"this #{directive.text} has no #if")
        elif directive.text == "endif":
            conditionals.pop()
        else:
            current = conditionals[-1]
            is_else = directive.text == "else"
            if current.has_else:
                self._report.error(directive.span, f"this #{directive.text} comes after #else")
            elif is_else and rest and rest[0].text == "if":
                give_up(self._report, rest[0].span, "#else takes no condition", "write #elif")
            current.active = not current.settled and (is_else or self._test(directive, rest))
            current.settled |= current.active
            current.has_else |= is_else

    def _test(self, directive: Token, rest: list[Token]) -> bool:
        if directive.text in ("ifdef", "ifndef"):
            return self._is_defined(directive, rest[:1]) == (directive.text == "ifdef")
        condition = []
        index = 0
        while index < len(rest):
            token = rest[index]
            if token.text == "defined":
                bracketed = [t.text for t in rest[index + 1 : index + 4 : 2]] == ["(", ")"]
                name_index = index + 1 + bracketed
                defined = self._is_defined(token, rest[name_index : name_index + 1])
                token = Token(Kind.NUMBER, str(int(defined)), token.span)
                index = name_index + bracketed
            condition.append(token)
            index += 1
        expanded = self._condition_expander.expand(condition)
        self.mentioned.update(t.text for t in condition + expanded if t.kind is Kind.NAME)
        report_characters(expanded, self._report)
        return holds(directive, expanded, self._report)

    def _is_defined(self, test: Token, name: list[Token]) -> bool:
        if not name or name[0].kind is not Kind.NAME:
            give_up(self._report, test.span, f"{test.text} must be followed by a macro's name")
        self.mentioned.add(name[0].text)
        return name[0].text in self._tested

    def _obey(self, directive: Token, rest: list[Token], location: Location, depth: int) -> None:
        match directive.text:
            case "define" | "undef" if not rest or rest[0].kind is not Kind.NAME:
                message = f"#{directive.text} must be followed by a macro's name"
                self._report.error(directive.span, message)
            case "define":
                self._define(rest[0], rest[1:])
            case "undef":
                self.macros.pop(rest[0].text, None)
                self._numbered.pop(rest[0].text, None)
            case "include":
                self._include(directive, rest, location, depth)
            case "pragma":
                if spelling(rest) == "once":
                    self._once_only.add(directive.span.file.text)
            case "error":
                give_up(self._report, directive.span, f"#error {spelling(rest)}".rstrip())
            case "warning":
                self._report.warning(directive.span, f"#warning {spelling(rest)}".rstrip())
            case _ if directive.text == "line" or directive.kind is Kind.NUMBER:
                pass  # Messages keep to the lines of the file as it is.
            case unknown:
                message = f"#{unknown} is not a directive{did_you_mean(unknown, _DIRECTIVES)}"
                give_up(self._report, directive.span, message, "a comment begins with //")

    def _define(self, name: Token, rest: list[Token]) -> None:
        self.mentioned.add(name.text)
        macro = read_definition(name, rest, self._report)
        if macro is None:
            raise CompileError(self._report.in_order())
        earlier = self.macros.get(name.text)
        if earlier and not earlier.predefined and not earlier.means_the_same_as(macro):
            self._report.warning(
                name.span,
                f"macro {name.text} is redefined; this definition holds from here on",
                notes=[(earlier.name.span, "the earlier definition")],
                advice=f"to keep the earlier one, put this between #ifndef {name.text} and #endif",
            )
        self.macros[name.text] = macro

    def _include(self, directive: Token, rest: list[Token], includer: Location, depth: int) -> None:
        name, is_quoted, span = self._header_name(directive, rest)
        if name in LPFG_HEADERS:
            self.macros.update(_macros_from(LPFG_MACROS))
        if name in LPFG_HEADERS or (name in STANDARD_HEADERS and not is_quoted):
            self.headers.add(name)
            return
        try:
            found = self._finder.find(name, includer)
        except OSError as error:
            give_up(self._report, span, f"cannot read {name}: {error.strerror}")
        except CompileError as error:
            give_up(self._report, span, f"cannot include {name}: {error.diagnostics[0].message}")
        if found is None and name in STANDARD_HEADERS:
            self.headers.add(name)
        elif found is None:
            near = did_you_mean(name, LPFG_HEADERS | STANDARD_HEADERS)
            advice = "put the file beside the model, or name its folder with -I"
            give_up(self._report, span, f"cannot find the included file {name}{near}", advice)
        elif found[1].text not in self._once_only:
            location, source = found
            self._count_include(source, span, depth)
            self.read(source, location, depth + 1)

    def _header_name(self, directive: Token, rest: list[Token]) -> tuple[str, bool, Span]:
        """The file that an #include names, whether it does so in quotes, and where."""
        if rest and rest[0].kind is Kind.NAME:
            rest = self._expander.expand(rest)
        report_characters(rest[:1], self._report)
        if rest and rest[0].kind is Kind.STRING:
            return rest[0].text[1:-1], True, rest[0].span
        texts = [token.text for token in rest]
        if texts[:1] == ["<"] and ">" in texts:
            close = texts.index(">")
            if sum(map(len, texts[:close])) > limits.MAX_STRING_LENGTH:
                limit = f"the limit of {limits.MAX_STRING_LENGTH:,} characters"
                give_up(self._report, rest[0].span, f"the name of this file is longer than {limit}")
            return spelling(rest[1:close]), False, rest[0].span.to(rest[close].span)
        give_up(self._report, directive.span, '#include must be followed by <file> or "file"')

    def _count_include(self, source: SourceFile, span: Span, depth: int) -> None:
        self._includes += 1
        self._included_size += len(source.text)
        if depth >= limits.MAX_INCLUDE_DEPTH:
            message = f"includes are nested deeper than the limit of {limits.MAX_INCLUDE_DEPTH}"
        elif self._includes > limits.MAX_INCLUDES:
            message = f"files are included more than the limit of {limits.MAX_INCLUDES:,} times"
        elif self._included_size > limits.MAX_SOURCE_BYTES:
            message = f"the included files pass the limit of {limits.MAX_SOURCE_BYTES:,} bytes"
        elif sum(len(line) for lines in self._lines.values() for line in lines) > limits.MAX_TOKENS:
            message = f"the model has more than the limit of {limits.MAX_TOKENS:,} tokens"
        else:
            return
        give_up(
            self._report, span, message, "begin a file that is included often with #pragma once"
        )


@functools.cache
def _predefined_macros() -> dict[str, Macro]:
    return _macros_from(PREDEFINED_MACROS)


def _macros_from(definitions: Mapping[str, str]) -> dict[str, Macro]:
    text = "".join(f"{name} {value}\n" for name, value in definitions.items())
    lines = lex(SourceFile("<predefined>", text), Report())
    macros = (read_definition(name, rest, Report()) for name, *rest in lines)
    return {m.name.text: dataclasses.replace(m, predefined=True) for m in macros if m}


def _command_line_macro(name: str, value: str) -> Macro:
    text = " ".join(f"{name} {value}".splitlines())
    report = Report()
    macro = None
    try:
        tokens = [token for line in lex(SourceFile("<-D>", text), report) for token in line]
    except CompileError:
        tokens = []
    if tokens and tokens[0].kind is Kind.NAME and tokens[0].text == name.partition("(")[0]:
        macro = read_definition(tokens[0], tokens[1:], report)
    if macro is None:
        reason = report.diagnostics[0].message if report.failed else "that is not a macro's name"
        raise UsageError(f"-D {name!r}: {reason}")
    return macro


def _check_lengths(tokens: Sequence[Token], report: Report) -> None:
    string_length = 0
    for token in tokens:
        if token.kind is Kind.STRING:
            string_length += len(token.text) - 2
            if string_length > limits.MAX_STRING_LENGTH:
                limit = f"the limit of {limits.MAX_STRING_LENGTH:,} characters"
                give_up(report, token.span, f"this string is longer than {limit}")
            continue
        string_length = 0
        if len(token.text) > limits.MAX_WORD_LENGTH and token.kind is not Kind.INVALID:
            limit = f"the limit of {limits.MAX_WORD_LENGTH} characters"
            give_up(report, token.span, f"this {token.kind.name.lower()} is longer than {limit}")


def _last_line(source: SourceFile) -> Span:
    text = source.text.rstrip()
    line = text.rpartition("\n")[2]
    indent = len(line) - len(line.lstrip())
    return Span(source, text.count("\n") + 1, indent + 1, max(1, len(line) - indent))
