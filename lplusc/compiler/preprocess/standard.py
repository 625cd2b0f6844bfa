"""What the standard headers give the preprocessor, with the sizes of a 64-bit Unix (LP64)."""

_C_HEADERS = """assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp
    signal stdalign stdarg stdbool stddef stdint stdio stdlib string tgmath time uchar
    wchar wctype"""
_OTHER_HEADERS = """algorithm any array atomic bitset chrono complex deque exception filesystem
    forward_list fstream functional future initializer_list iomanip ios iosfwd iostream istream
    iterator limits list locale map memory mutex new numbers numeric optional ostream queue random
    ratio regex set sstream stack stdexcept streambuf string string_view thread tuple type_traits
    typeinfo unordered_map unordered_set utility valarray variant vector
    alloca.h dirent.h sys/param.h sys/timeb.h sys/resource.h values.h
    fcntl.h malloc.h memory.h strings.h sys/stat.h sys/time.h sys/types.h unistd.h"""
STANDARD_HEADERS = frozenset(
    [header for name in _C_HEADERS.split() for header in (f"{name}.h", f"c{name}")]
    + _OTHER_HEADERS.split()
)

_MATHEMATICAL = {
    "M_E": "2.7182818284590452354",
    "M_LOG2E": "1.4426950408889634074",
    "M_LOG10E": "0.43429448190325182765",
    "M_LN2": "0.69314718055994530942",
    "M_LN10": "2.30258509299404568402",
    "M_PI": "3.14159265358979323846",
    "M_PI_2": "1.57079632679489661923",
    "M_PI_4": "0.78539816339744830962",
    "M_1_PI": "0.31830988618379067154",
    "M_2_PI": "0.63661977236758134308",
    "M_2_SQRTPI": "1.12837916709551257390",
    "M_SQRT2": "1.41421356237309504880",
    "M_SQRT1_2": "0.70710678118654752440",
}
_FLOATING = {
    "FLT_RADIX": "2",
    "FLT_MAX": "3.4028234663852886e+38F",
    "FLT_MIN": "1.1754943508222875e-38F",
    "FLT_EPSILON": "1.1920928955078125e-7F",
    "FLT_DIG": "6",
    "FLT_MANT_DIG": "24",
    "FLT_MAX_EXP": "128",
    "FLT_MIN_EXP": "(-125)",
    "FLT_MAX_10_EXP": "38",
    "FLT_MIN_10_EXP": "(-37)",
    "DBL_MAX": "1.7976931348623157e+308",
    "DBL_MIN": "2.2250738585072014e-308",
    "DBL_EPSILON": "2.220446049250313e-16",
    "LDBL_MAX": "nextafterl(HUGE_VAL, 0)",
    "LDBL_MIN": "exp2l(-16382)",
    "LDBL_EPSILON": "0x1p-63L",
    "LDBL_DIG": "18",
    "LDBL_MANT_DIG": "64",
    "DBL_DIG": "15",
    "DBL_MANT_DIG": "53",
    "DBL_MAX_EXP": "1024",
    "DBL_MIN_EXP": "(-1021)",
    "DBL_MAX_10_EXP": "308",
    "DBL_MIN_10_EXP": "(-307)",
}


def _integer_limits(bits: int, suffix: str, signed: str, unsigned: str) -> dict[str, str]:
    largest = 2 ** (bits - 1) - 1
    # Types narrower than int are promoted, so even their unsigned limits are plain ints.
    unsigned_suffix = "U" + suffix if bits >= 32 else ""
    return {
        **{f"{name}_MAX": f"{largest}{suffix}" for name in signed.split()},
        **{f"{name}_MIN": f"(-{largest}{suffix} - 1)" for name in signed.split()},
        **{f"{name}_MAX": f"{2 * largest + 1}{unsigned_suffix}" for name in unsigned.split()},
    }


PREDEFINED_MACROS = {
    **_MATHEMATICAL,
    **_FLOATING,
    **_integer_limits(8, "", "CHAR SCHAR INT8", "UCHAR UINT8"),
    **_integer_limits(16, "", "SHRT INT16", "USHRT UINT16"),
    **_integer_limits(32, "", "INT INT32", "UINT UINT32"),
    **_integer_limits(64, "L", "LONG INT64 INTMAX INTPTR PTRDIFF", "ULONG UINT64 UINTMAX SIZE"),
    **_integer_limits(64, "LL", "LLONG", "ULLONG"),
    "CHAR_BIT": "8",
    "RAND_MAX": "2147483647",
    "CLOCKS_PER_SEC": "1000000L",
    "EXIT_SUCCESS": "0",
    "EXIT_FAILURE": "1",
    "SEEK_SET": "0",
    "SEEK_CUR": "1",
    "SEEK_END": "2",
    "BUFSIZ": "8192",
    "FILENAME_MAX": "4096",
    "PATH_MAX": "4096",
    "va_start(list, last)": "((list) = __more_arguments)",
    "va_arg(list, type)": "__next_argument(list, (type *) 0)",
    "va_copy(list, other)": "((list) = (other))",
    "va_end(list)": "((void) 0)",
    "errno": "(*__errno())",
    "ENOENT": "2",
    "EACCES": "13",
    "EEXIST": "17",
    "EOF": "(-1)",
    "NULL": "nullptr",
    **dict.fromkeys("__linux__ __linux __unix__ __x86_64__ __STDC__ LINUX".split(), "1"),
    "__GNUC__": "12",
    # A module must not depend on when it was made.
    "__DATE__": '"Jan  1 1970"',
    "__TIME__": '"00:00:00"',
    "__cplusplus": "201103L",
    # The expander supplies the values of these two.
    "__LINE__": "",
    "__FILE__": "",
}
