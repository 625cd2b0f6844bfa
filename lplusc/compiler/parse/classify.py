"""What a name is where it stands: a type, a word of L+C, or just a name."""

from itertools import islice

from lplusc.compiler.parse.lexemes import PREDEFINED_TYPES, Lexeme, starts_line
from lplusc.compiler.parse.stack import Stack, shift
from lplusc.compiler.parse.table import Table
from lplusc.compiler.parse.unsupported import STREAMS, TEMPLATES

ITEM_WORDS = {
    "module": "_MODULE",
    "endgroup": "_ENDGROUP",
    "VerifyString": "_VERIFY_STRING",
    **dict.fromkeys(("axiom", "Axiom"), "_AXIOM"),
    **dict.fromkeys(("group", "ggroup", "vgroup"), "GROUP"),
    **dict.fromkeys(("Start", "StartEach", "EndEach", "End"), "CONTROL"),
    **dict.fromkeys(("ignore", "consider"), "FILTER"),
    **dict.fromkeys(("production", "decomposition", "interpretation"), "RULE_KIND"),
}
_CONTEXT_SIGNS = ("<", "<<", ">", ">>")
_BEFORE_DECLARED_NAME = ("<indirection>", ",", "<init_declarator>")
_LONGEST_LOOK = 400
GLOBAL = -1


class Classifier:
    """Decides names from the parser's stack, and learns of types as their declarations pass."""

    def __init__(self, table: Table, lexemes: list[Lexeme]) -> None:
        self._table = table
        self._lexemes = lexemes
        # For each type, the blocks that declare it, by the index of their "{".
        self.types: dict[str, set[int]] = {name: {GLOBAL} for name in PREDEFINED_TYPES}
        # Types whose declarations were refused: whatever uses them is passed over in silence.
        self.lost: set[str] = set()
        self._names: set[str] = set()
        self._names_end = 0

    def terminal(self, stack: Stack, index: int) -> str:
        """The terminal for the name at `index`."""
        text = self._lexemes[index].text
        if text in self.lost:
            return "INVALID"
        before = self._lexemes[index - 1].terminal if index else ""
        is_alias = before == "using" and self._text(index + 1) == "="
        if is_alias or before in ("struct", "class", "enum"):
            return "TYPE_NAME"
        if text in ITEM_WORDS and self._is_item_word(stack, index):
            return ITEM_WORDS[text]
        if text in self.types and self._is_type(stack, index):
            return "TYPE_NAME"
        if text == "propensity" and self._opens_propensity(stack, index):
            return "_PROPENSITY"
        if (text in TEMPLATES or text in STREAMS) and self._is_from_library(index):
            return "UNSUPPORTED"
        return "NAME"

    def learn(self, stack: Stack, index: int) -> None:
        """Take note if the name just shifted onto `stack` declares a type."""
        lexeme = self._lexemes[index]
        if lexeme.terminal == "TYPE_NAME":
            before = self._lexemes[index - 1].terminal
            declares = before in ("struct", "class", "enum", "using")
        else:
            declares = lexeme.terminal == "NAME" and self._is_in_typedef(stack)
        if declares:
            self.types.setdefault(lexeme.text, set()).add(self._blocks(stack)[0])

    def is_known_name(self, text: str, index: int) -> bool:
        """Whether `text` stood as a plain name somewhere before `index`."""
        passed = self._lexemes[self._names_end : index]
        self._names.update(lexeme.text for lexeme in passed if lexeme.terminal == "NAME")
        self._names_end = max(self._names_end, index)
        return text in self._names

    def looks_like_rule(self, index: int) -> bool:
        """Whether modules with plain names as parameters lead from here to a ":"."""
        if not self._lexemes[index].is_name:
            return False
        inside = False
        for lexeme in self._lexemes[index : index + _LONGEST_LOOK]:
            if lexeme.text == (")" if inside else "("):
                inside = not inside
            elif not lexeme.is_name and lexeme.text not in ((",",) if inside else _CONTEXT_SIGNS):
                return lexeme.text == ":" and not inside
        return False

    def looks_like_item(self, index: int) -> bool:
        """Whether something begins here that only the top level can hold."""
        lexeme = self._lexemes[index]
        if lexeme.terminal == "SETTING" or lexeme.text == "endgroup":
            return True
        if lexeme.text in ("module", "group", "ggroup", "vgroup"):
            following = self._lexemes[index + 1]
            if following.is_name or following.terminal == "NUMBER":
                return True
        return self.looks_like_rule(index)

    def _accepts(self, stack: Stack, terminal: str) -> bool:
        return shift(self._table, stack, terminal, 0) is not None

    def _text(self, index: int) -> str:
        return self._lexemes[index].text if index < len(self._lexemes) else ""

    def _is_item_word(self, stack: Stack, index: int) -> bool:
        text, following = self._text(index), self._lexemes[index + 1]
        if not self._accepts(stack, "_MODULE"):
            # Otherwise an axiom that lacks its ";" would swallow a declaration as two modules.
            return text == "module" and following.is_name and starts_line(self._lexemes, index)
        if following.text == "(":
            return ITEM_WORDS[text] == "GROUP"
        return following.text not in _CONTEXT_SIGNS

    def _is_type(self, stack: Stack, index: int) -> bool:
        scopes = self.types[self._text(index)]
        if GLOBAL not in scopes and scopes.isdisjoint(self._blocks(stack)):
            return False
        if self._accepts(stack, "_MODULE"):
            return not self.looks_like_rule(index) and self._text(index + 1) != "("
        # A variable, a field or a module may have a type's name.
        return self._reach(stack, "TYPE_NAME", index) >= self._reach(stack, "NAME", index)

    def _reach(self, stack: Stack, terminal: str, index: int) -> int:
        """How many of the next three lexemes fit if the first is a `terminal`."""
        reached = shift(self._table, stack, terminal, index)
        count = 0
        for lexeme in self._lexemes[index + 1 : index + 3]:
            if reached is None:
                break
            count += 1
            terminal = "NAME" if lexeme.is_name else lexeme.terminal
            if lexeme.text in self.types and self._accepts(reached, "TYPE_NAME"):
                terminal = "TYPE_NAME"
            reached = shift(self._table, reached, terminal, index)
        return count + (reached is not None)

    def _opens_propensity(self, stack: Stack, index: int) -> bool:
        keyword = shift(self._table, stack, "_PROPENSITY", index)
        following = self._lexemes[index + 1]
        if keyword is None:
            # Otherwise a successor that lacks its ";" would swallow the word as a module.
            may_end = self._accepts(stack, ";") and starts_line(self._lexemes, index)
            return may_end and self._produce_follows(index)
        if following.is_name or following.text == "produce":
            return True
        if not self._accepts(keyword, following.terminal):
            return False
        if following.terminal == "NUMBER" or self._produce_follows(index):
            return True
        return not self.is_known_name("propensity", index)

    def _produce_follows(self, index: int) -> bool:
        for lexeme in self._lexemes[index : index + _LONGEST_LOOK]:
            if lexeme.text in ("produce", ";"):
                return lexeme.text == "produce"
        return True

    def _is_from_library(self, index: int) -> bool:
        """Whether this is `cout << ...` or `vector<int>`, which would parse as arithmetic."""
        text, following = self._text(index), self._text(index + 1)
        if self._text(index - 1) in (".", "->"):
            return False
        if text in STREAMS:
            return following in ("<<", ">>") and not self.is_known_name(text, index)
        if following != "<" or self.looks_like_rule(index):
            return False
        argument = self._lexemes[index + 2]
        return argument.text in self.types or not self.is_known_name(text, index)

    def _is_in_typedef(self, stack: Stack) -> bool:
        for frame in islice(stack.frames(), 1, 7):
            symbol = self._table.symbols[frame.state]
            if symbol == "<specifiers>":
                leading = self._lexemes[frame.first : frame.first + 3]
                return any(lexeme.text == "typedef" for lexeme in leading)
            if symbol not in _BEFORE_DECLARED_NAME and not symbol.startswith("<__declaration"):
                break
        return False

    def _blocks(self, stack: Stack) -> list[int]:
        """The scopes that are open, innermost first. A struct's types outlive its braces."""
        symbols, actions = self._table.symbols, self._table.actions
        blocks = [
            frame.first
            for frame in islice(stack.frames(), _LONGEST_LOOK)
            if symbols[frame.state] == "{" and "return" in actions[frame.state]
        ]
        return [*blocks, GLOBAL]
