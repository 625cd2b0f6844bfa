"""Preprocessed tokens as the grammar's terminals, as far as that needs no context."""

from collections.abc import Sequence
from dataclasses import dataclass

from lplusc.common.source.spans import Span
from lplusc.compiler.parse.lpfg_types import LPFG_TYPES
from lplusc.compiler.parse.table import END
from lplusc.compiler.parse.tree import Word
from lplusc.compiler.parse.unsupported import is_unsupported_word
from lplusc.compiler.preprocess.tokens import OPERATOR_WORDS, Kind, Token

BUILTIN_TYPES = "void bool char short int long signed unsigned float double auto".split()
PREDEFINED_TYPES = frozenset(
    LPFG_TYPES
    + "FILE size_t time_t clock_t uint".split()
    + [f"{sign}int{bits}_t" for sign in ("", "u") for bits in (8, 16, 32, 64)]
)
KEYWORDS = """if else while do for switch case default break continue return produce nproduce sizeof
    struct class enum public private protected operator using namespace""".split()
QUALIFIERS = """const constexpr static inline extern typedef volatile register explicit friend
    mutable""".split()
_CONTEXT_TESTS = "InLeftContext InRightContext InNewLeftContext InNewRightContext".split()
_TERMINALS = {
    **{keyword: keyword for keyword in KEYWORDS},
    **dict.fromkeys(BUILTIN_TYPES, "BUILTIN_TYPE"),
    **dict.fromkeys(QUALIFIERS, "QUALIFIER"),
    **dict.fromkeys(_CONTEXT_TESTS, "CONTEXT_TEST"),
    **dict.fromkeys("+= -= *= /= %= ^= &= |= <<= >>=".split(), "ASSIGN"),
    "static_cast": "CAST",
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
        elif text == "std" and _is_qualified_name(tokens[index : index + 3]):
            size, name = 3, tokens[index + 2]
            text = name.text if name.text in PREDEFINED_TYPES else f"std::{name.text}"
            lexemes.append(_name(text, token.span.to(name.span)))
        elif _is_array_reference(texts, index):
            size, name = 4, tokens[index + 2]
            lexemes += [Lexeme("&", "(&)", token.span), _name(name.text, name.span)]
        elif _has_no_effect(text, texts, index):
            pass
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


def _is_qualified_name(tokens: Sequence[Token]) -> bool:
    return len(tokens) == 3 and tokens[1].text == "::" and tokens[2].kind is Kind.NAME


def _is_array_reference(texts: Sequence[str], index: int) -> bool:
    """`int (&row)[3]`."""
    shape = [*texts[index : index + 2], *texts[index + 3 : index + 5]]
    return (
        shape == ["(", "&", ")", "["]
        and texts[index - 1].isidentifier()
        and texts[index - 1] != "return"
    )


def _has_no_effect(text: str, texts: Sequence[str], index: int) -> bool:
    """Whether this is `noexcept` or a constructor's qualifier, which change no valid model."""
    if text in ("inline", "constexpr"):
        following = texts[index + 1 : index + 4]
        return following[1:2] == ["("] or following[1:] == ["::", *following[:1]]
    return text in ("explicit", "noexcept")
