"""What a name is where it stands: a type, a word of L+C, or just a name."""

from itertools import islice, pairwise

from lplusc.compiler.parse.lexemes import PREDEFINED_TYPES, Lexeme, starts_line
from lplusc.compiler.parse.library_names import library_names
from lplusc.compiler.parse.stack import Stack, shift
from lplusc.compiler.parse.table import Table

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
_BEFORE_DECLARED_NAME = ("<indirection>", "_NESTING", ",", "<init_declarator>")
_BEFORE_NEW_TYPE = ("struct", "class", "union", "enum")
_LONGEST_LOOK = 400
GLOBAL = -1


class Classifier:
    """Decides names from the parser's stack, and learns of types as their declarations pass."""

    def __init__(self, table: Table, lexemes: list[Lexeme]) -> None:
        self._table = table
        self._lexemes = lexemes
        # For each type, the blocks that declare it, by the index of their "{".
        self.types: dict[str, set[int]] = {name: {GLOBAL} for name in PREDEFINED_TYPES}
        self.types |= {name: {GLOBAL} for name in library_names().c_types}
        # Types whose declarations were refused: whatever uses them is passed over in silence.
        self.lost: set[str] = set()
        self._names: set[str] = set()
        self._names_end = 0
        self._modules = {name.text for word, name in pairwise(lexemes) if word.text == "module"}
        self._labels = {name.text for word, name in pairwise(lexemes) if word.terminal == "goto"}

    def terminal(self, stack: Stack, index: int) -> str:
        """The terminal for the name at `index`."""
        lexeme = self._lexemes[index]
        text = lexeme.text
        if lexeme.may_nest:
            return "_NESTING" if self._accepts(stack, "_NESTING") else "("
        if text in self.lost or lexeme.last_name in self.lost:
            return "INVALID"
        before = self._lexemes[index - 1].terminal if index else ""
        is_alias = before == "using" and self._text(index + 1) == "="
        if is_alias or before in _BEFORE_NEW_TYPE:
            return "TYPE_NAME"
        if text in ITEM_WORDS and self._is_item_word(stack, index):
            return ITEM_WORDS[text]
        if self._may_be_type(lexeme) and self._is_type(stack, index):
            return "TYPE_NAME"
        if lexeme.path and self._lexemes[index + 1].is_name and self._accepts(stack, "TYPE_NAME"):
            return "TYPE_NAME"  # The checker will say that there is none.
        if text == "propensity" and self._opens_propensity(stack, index):
            return "_PROPENSITY"
        if self._text(index + 1) == ":" and self._is_label(text, index):
            return "LABEL" if self._accepts(stack, "LABEL") else "NAME"
        return "NAME"

    def learn(self, stack: Stack, index: int) -> None:
        """Take note if the name just shifted onto `stack` declares a type."""
        lexeme = self._lexemes[index]
        before = self._lexemes[index - 1].terminal if index else ""
        names = [lexeme.last_name]
        if lexeme.text == "std" and before == "namespace":
            names, declares = list(library_names().std_types), True
        elif lexeme.terminal == "TYPE_NAME":
            declares = before in (*_BEFORE_NEW_TYPE, "using")
        else:
            declares = lexeme.terminal == "NAME" and self._is_in_typedef(stack)
        if declares:
            block = self._blocks(stack)[0]
            for name in names:
                self.types.setdefault(name, set()).add(block)

    def _is_label(self, text: str, index: int) -> bool:
        """After a missing "}", a rule or a control block would pass for one."""
        has_body = self._text(index + 2) in ("{", "produce", "nproduce", "propensity")
        return text in self._labels or not (has_body or text in ITEM_WORDS or text in self._modules)

    def _may_be_type(self, lexeme: Lexeme) -> bool:
        if lexeme.is_type or lexeme.last_name in self.types:
            return True
        return lexeme.path is not None and lexeme.last_name in library_names().all_types

    def is_known_name(self, text: str, index: int) -> bool:
        """Whether `text` stood as a plain name somewhere before `index`."""
        passed = self._lexemes[self._names_end : index]
        self._names.update(lexeme.text for lexeme in passed if lexeme.terminal == "NAME")
        self._names_end = max(self._names_end, index)
        return text in self._names

    def looks_like_rule(self, index: int) -> bool:
        """Whether modules with plain names as parameters lead from here to a ":"."""
        if not self._lexemes[index].is_name or self._lexemes[index].path:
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
        lexeme = self._lexemes[index]
        if not (lexeme.path or lexeme.is_type):
            scopes = self.types[lexeme.text]
            if GLOBAL not in scopes and scopes.isdisjoint(self._blocks(stack)):
                return False
            if self._accepts(stack, "_MODULE"):
                is_nested = self._lexemes[index + 1].may_nest
                return is_nested or not (
                    self.looks_like_rule(index) or self._text(index + 1) == "("
                )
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
            if lexeme.may_nest:
                terminal = "_NESTING" if self._accepts(reached, "_NESTING") else "("
            elif self._may_be_type(lexeme) and self._accepts(reached, "TYPE_NAME"):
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
