"""C++ beyond our subset: its name in plain words, and what to write instead."""

from typing import NamedTuple


class Feature(NamedTuple):
    subject: str  # completes "... not supported"
    advice: str


_ARRAY = "use an array of fixed size with a count, or keep the items in the string as modules"
_PRINTF = "use printf, or fopen and fprintf for a file"
_MEMORY = "declare a variable or an array of fixed size"
_CAST = "use static_cast<T>(x) or (T) x"

TEMPLATE = Feature("templates are", "write the function or struct for each type that you need")
TEMPLATE_ARGUMENTS = Feature(
    "template arguments are", "leave out <...>, and cast the arguments to that type"
)
GOTO = Feature(
    "goto and labels are", "use a loop with break or continue, or return from a function"
)
INHERITANCE = Feature("inheritance is", "make the base struct a field of this one")
NAMESPACE = Feature("namespace blocks are", "declare the contents at the top level")
LAMBDA = Feature("lambdas are", "write a named function at the top level")
FUNCTION_POINTER = Feature(
    "pointers to functions and to arrays are", "pass a number, and choose with a switch"
)
BIT_FIELD = Feature("bit-fields are", "leave out the width")
DESTRUCTOR = Feature("destructors are", "remove it, or make it a method and call that")
VARIADIC = Feature("'...' parameters are", "list each parameter, or pass an array")
ENUM_BASE = Feature("an enum's underlying type is", "leave it out; an enum is an int")
LINKAGE = Feature('extern "C" is', "define the function in the model or in an included file")
CONVERSION = Feature("conversion operators are", "write a named method, such as value()")
NESTED_TYPE = Feature("naming a type through '::' is", "declare the type at the top level")
LOCAL_FUNCTION = Feature("a function inside a block is", "move it to the top level")
DEFAULTED = Feature("'= default' and '= delete' are", "give it a body, such as {}, or remove it")
DESIGNATOR = Feature("designated initialisers are", "list the values in the order of the fields")

_EXCEPTIONS = Feature("exceptions (try, catch, throw) are", "test with if, and call Stop()")
_RESERVED = {
    "template": TEMPLATE,
    "typename": TEMPLATE,
    "new": Feature("new is", _MEMORY),
    "delete": Feature("delete is", _MEMORY),
    "try": _EXCEPTIONS,
    "catch": _EXCEPTIONS,
    "throw": _EXCEPTIONS,
    "goto": GOTO,
    "union": Feature("unions are", "use a struct"),
    "virtual": Feature("virtual functions are", "keep a kind in the struct, and switch on it"),
    "const_cast": Feature("const_cast is", "leave const off the declaration"),
    "reinterpret_cast": Feature("reinterpret_cast is", _CAST),
    "dynamic_cast": Feature("dynamic_cast is", _CAST),
    "decltype": Feature("decltype is", "name the type, or use auto"),
    "typeid": Feature("typeid is", "keep a kind in the struct, and test that"),
    "static_assert": Feature("static_assert is", "use assert in Start, or #if with #error"),
    "asm": Feature("inline assembly is", "write it in C++"),
    **{word: Feature(f"{word} is", "remove it") for word in ("alignas", "alignof", "thread_local")},
    **{word: Feature(f"{word} is", "use char") for word in ("wchar_t", "char16_t", "char32_t")},
}

_CONTAINERS = """vector list deque map multimap set multiset unordered_map unordered_set queue
    priority_queue stack array valarray bitset forward_list""".split()
_DISTRIBUTIONS = "uniform_real uniform_int normal exponential poisson binomial gamma".split()
_RANDOM = "use ran(range), which is uniform from 0 to range, and sran(seed)"
_LIBRARY_TEMPLATES = {
    **dict.fromkeys(_CONTAINERS, _ARRAY),
    **dict.fromkeys(("pair", "tuple", "complex", "optional"), "declare a struct"),
    **dict.fromkeys(("unique_ptr", "shared_ptr"), _MEMORY),
    **{f"{name}_distribution": _RANDOM for name in _DISTRIBUTIONS},
    "function": "call a named function",
    "numeric_limits": "use INT_MAX, FLT_MAX, DBL_EPSILON, INFINITY and their kin",
}
TEMPLATES = frozenset(_LIBRARY_TEMPLATES)
STREAMS = frozenset({"cout", "cerr", "clog", "cin"})
_STREAM_TYPES = "ostream istream fstream ofstream ifstream stringstream ostringstream".split()
_LIBRARY = {
    **_LIBRARY_TEMPLATES,
    **dict.fromkeys((*STREAMS, *_STREAM_TYPES, "endl"), _PRINTF),
    **dict.fromkeys(("mt19937", "mt19937_64", "random_device", "default_random_engine"), _RANDOM),
    "string": "use const char* for fixed text, and printf to put text together",
}


def is_unsupported_word(text: str) -> bool:
    """Whether `text` is beyond the subset wherever it stands."""
    return text in _RESERVED or (text.startswith("std::") and text[len("std::") :] in _LIBRARY)


def feature_named(text: str) -> Feature | None:
    """The feature that a keyword or a library name, with or without std::, belongs to."""
    name = text.removeprefix("std::")
    if name in _LIBRARY:
        return Feature(f"std::{name} is", _LIBRARY[name])
    return _RESERVED.get(text)
