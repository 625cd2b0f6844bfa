"""Preprocessed tokens as the grammar's terminals, as far as that needs no context."""

from collections.abc import Sequence
from dataclasses import dataclass

from lplusc.common.source.spans import Span
from lplusc.compiler.parse.lpfg_types import LPFG_TYPES
from lplusc.compiler.parse.table import END
from lplusc.compiler.parse.tree import Path, Word
from lplusc.compiler.parse.unsupported import is_unsupported_word
from lplusc.compiler.preprocess.tokens import OPERATOR_WORDS, Kind, Token

BUILTIN_TYPES = "void bool char short int long signed unsigned float double auto".split()
PREDEFINED_TYPES = frozenset(
    LPFG_TYPES
    + "FILE size_t time_t clock_t uint".split()
    + [f"{sign}int{bits}_t" for sign in ("", "u") for bits in (8, 16, 32, 64)]
)
KEYWORDS = """if else while do for switch case default break continue return produce nproduce sizeof
    struct class enum public private protected operator using namespace union template typename
    new try catch throw goto decltype static_assert""".split()
QUALIFIERS = """const constexpr static inline extern typedef volatile register explicit friend
    mutable virtual noexcept""".split()
_CONTEXT_TESTS = "InLeftContext InRightContext InNewLeftContext InNewRightContext".split()
_TERMINALS = {
    **{keyword: keyword for keyword in KEYWORDS},
    **dict.fromkeys(BUILTIN_TYPES, "BUILTIN_TYPE"),
    **dict.fromkeys(QUALIFIERS, "QUALIFIER"),
    **dict.fromkeys(_CONTEXT_TESTS, "CONTEXT_TEST"),
    **dict.fromkeys("+= -= *= /= %= ^= &= |= <<= >>=".split(), "ASSIGN"),
    **{f"{kind}_cast": "CAST" for kind in ("static", "const", "reinterpret", "dynamic")},
    "delete": "DELETE",
}
_SETTINGS = {
    "derivation": (["derivation", "length"], "derivation length"),
    "maximum": (["maximum", "depth"], "maximum depth"),
    "ring": (["ring", "L", "-", "system"], "ring L-system"),
}


@dataclass(slots=True)
class Lexeme:
    """A token on its way through the parser."""

    terminal: str  # for a name, this is decided each time the parser reaches it
    text: str
    span: Span
    is_name: bool = False
    skipped: tuple[Word, ...] | None = None  # what a BROKEN lexeme stands for
    path: Path | None = None
    is_type: bool = False  # known without the parser: a template's parameter, or after `typename`
    may_nest: bool = False  # a "(" that may open a declarator, as in `int (*f)(int)`

    @property
    def last_name(self) -> str:
        return self.path.parts[-1].name if self.path else self.text

    @property
    def words(self) -> tuple[Word, ...]:
        return (Word(self.text, self.span),) if self.skipped is None else self.skipped


def lexemes_of(tokens: Sequence[Token], end: Span) -> list[Lexeme]:
    """The lexemes of `tokens`, and a last one for the end of the file."""
    texts = [token.text for token in tokens]
    lexemes = []
    index = 0
    while index < len(tokens):
        token, size = tokens[index], 1
        text = OPERATOR_WORDS.get(token.text, token.text)
        if (
            text in _SETTINGS
            and texts[index : index + len(_SETTINGS[text][0])] == _SETTINGS[text][0]
        ):
            words, text = _SETTINGS[text]
            size = len(words)
            lexemes.append(Lexeme("SETTING", text, token.span.to(tokens[index + size - 1].span)))
        elif (idle := _without_effect(texts, index)) > 0:
            size = idle
        elif text in ("noexcept", "throw") and _is_exception_specification(texts, index):
            size = _after_brackets(texts, index + 1) - index
            if texts[index + 1 : index + size] in ([], ["(", ")"], ["(", "true", ")"]):
                lexemes.append(Lexeme("QUALIFIER", "noexcept", token.span))
        elif texts[index : index + 3] == ["delete", "[", "]"]:
            size = 3
            lexemes.append(Lexeme("DELETE", "delete[]", token.span))
        elif text == "extern" and texts[index + 1 : index + 2] in (['"C"'], ['"C++"']):
            size, opens_block = 2, texts[index + 2 : index + 3] == ["{"]
            lexemes.append(Lexeme("namespace" if opens_block else "QUALIFIER", text, token.span))
        elif text in BUILTIN_TYPES and [each.terminal for each in lexemes[-2:]] == [
            "BUILTIN_TYPE",
            "QUALIFIER",
        ]:
            lexemes.insert(-1, Lexeme("BUILTIN_TYPE", text, token.span))  # unsigned const int
        elif text in _TERMINALS:
            lexemes.append(Lexeme(_TERMINALS[text], text, token.span))
        elif token.kind is Kind.PUNCTUATOR or text != token.text:
            lexemes.append(Lexeme(text, text, token.span))
        elif token.kind is Kind.NAME:
            lexemes.append(_name(text, token.span))
        else:
            lexemes.append(Lexeme(token.kind.name, text, token.span))
        index += size
    return [*lexemes, Lexeme(END, "", end)]


def starts_line(lexemes: Sequence[Lexeme], index: int) -> bool:
    if index == 0:
        return True
    here, before = lexemes[index].span, lexemes[index - 1].span
    return here.line != before.line or here.file is not before.file


def _name(text: str, span: Span) -> Lexeme:
    if is_unsupported_word(text):
        return Lexeme("UNSUPPORTED", text, span)
    return Lexeme("NAME", text, span, is_name=True)


def _after_brackets(texts: Sequence[str], index: int) -> int:
    """Past the parentheses that open at `index`, if any do."""
    depth = 0
    for at in range(index, len(texts)):
        depth += (texts[at] == "(") - (texts[at] == ")")
        if depth <= 0:
            return at + (at > index)
    return index


def _is_exception_specification(texts: Sequence[str], index: int) -> bool:
    if texts[index] == "noexcept":
        return True
    end = _after_brackets(texts, index + 1)
    is_empty = end == index + 3
    ends_head = texts[end : end + 1] in (["{"], [":"], ["override"])
    return end > index + 1 and texts[index - 1] in (")", "const") and (is_empty or ends_head)


def _without_effect(texts: Sequence[str], index: int) -> int:
    """How many tokens from here change nothing in a valid model: attributes and their like."""
    text, before = texts[index], texts[index - 1] if index else ""
    following = texts[index + 1] if index + 1 < len(texts) else ""
    if text == following == "[" and texts[index + 3 : index + 5] == ["]", "]"]:
        return 5
    if text == "__attribute__":
        return _after_brackets(texts, index + 1) - index
    if text in ("override", "final") and following in ("{", ";", "=", ":", "override", "final"):
        ends_head = before in (")", "override", "final", "noexcept") and following != "="
        is_pure = before == ")" and texts[index + 2 : index + 3] in (["0"], ["default"])
        names_class = texts[index - 2] in ("struct", "class") and following in ("{", ":")
        return int(ends_head or is_pure or names_class or before == "const")
    if text == "template" and following != "<":
        if before in (".", "->", "::"):
            return 1
        ahead = texts[index : index + 100]
        return ahead.index(";") if ";" in ahead else 0  # An explicit instantiation.
    return int(
        text in ("__restrict", "__restrict__") or (text, following) == ("inline", "namespace")
    )
