"""Names that lpfg or C++ has and we do not, each with its reason and what to do instead."""

from lplusc.compiler.check.context import Context, Refused
from lplusc.compiler.check.library import lpfg
from lplusc.compiler.parse.tree import Word

_REASONS = [
    *lpfg.UNAVAILABLE_FUNCTIONS,
    (
        "system popen getenv remove rename",
        "is not supported: a model cannot reach the operating system",
        "do that from a script, and pass values in with --set",
    ),
    (
        "malloc calloc realloc free",
        "is not supported: there is no dynamic memory",
        "use an array of fixed size",
    ),
    (
        "scanf fscanf sscanf fgets fgetc getc getchar gets fread feof stdin",
        "is not supported: a model cannot read input",
        "put the data in an array in an included file, or use --set",
    ),
    ("fwrite", "is not supported", "write text with fprintf"),
    ("drand48 srand48 random srandom", "is not supported", "use ran and sran"),
    ("qsort sort", "is not supported", "write the sort as a loop"),
    ("clock", "is not supported: it would differ from run to run", "use StepNo or GillespieTime"),
]
FUNCTIONS = {name: (why, advice) for names, why, advice in _REASONS for name in names.split()}


def refusal(context: Context, word: Word) -> Refused | None:
    name = word.text.removeprefix("std::")
    if name in FUNCTIONS:
        why, advice = FUNCTIONS[name]
        return context.refuse(word.span, f"{word.text} {why}", advice=advice)
    if name != word.text:
        return context.refuse(
            word.span, f"{word.text} is not among the supported library functions"
        )
    return None
