"""Names that lpfg or C++ has and we do not, each with its reason and what to do instead."""

from lplusc.compiler.check.context import Context, Refused
from lplusc.compiler.check.library import lpfg
from lplusc.compiler.parse.tree import Word

_REASONS = [
    *lpfg.UNAVAILABLE_FUNCTIONS,
    (
        "fork execl execv execvp signal setjmp longjmp opendir chdir",
        "is not supported: a model has no process of its own",
        "do that from a script, and pass values in with --set",
    ),
    ("gets", "is not supported: it cannot know the size of its array", "use fgets"),
]
FUNCTIONS = {name: (why, advice) for names, why, advice in _REASONS for name in names.split()}


def refusal(context: Context, word: Word) -> Refused | None:
    name = word.text.removeprefix("std::")
    if name in FUNCTIONS:
        why, advice = FUNCTIONS[name]
        return context.refuse(word.span, f"{word.text} {why}", advice=advice)
    if name != word.text:
        return context.refuse(word.span, f"{word.text} is not in the supported library")
    return None
