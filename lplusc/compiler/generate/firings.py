"""Counts of how often each `propensity` statement fires, which lie among the globals."""

from collections import Counter
from typing import Any

from lplusc.common.extras import FIRED
from lplusc.compiler.generate.functions import plain_file_name
from lplusc.compiler.generate.symbols import Symbols
from lplusc.compiler.ir.code import Propensity, walk

NOT_COUNTING: dict[str, Any] = {"firings": {}, "firings_member": None}


def count_firings(symbols: Symbols) -> dict[str, Any]:
    """Number the statements. Those of leaps come first, since a slot's must be consecutive."""
    program = symbols.facts.program
    offers = [s for rule in program.rules for s in walk(rule.body) if isinstance(s, Propensity)]
    identities = dict.fromkeys([*symbols.channels, *(offer.identity for offer in offers)])
    symbols.counted = {identity: number for number, identity in enumerate(identities)}
    member, firings, seen = symbols.own_member("firings"), {}, Counter[str]()
    for offer in offers:
        file = offer.span.file
        place = "" if file is program.files[0] else f"{plain_file_name(file.name)}:"
        place += str(offer.span.line)
        seen[place] += 1
        name = f"{FIRED}({place}{f'#{seen[place]}' * (seen[place] > 1)})"
        firings[name] = [member, f"statement{symbols.counted[offer.identity]}"]
    return {"firings": firings, "firings_member": member} if firings else NOT_COUNTING
