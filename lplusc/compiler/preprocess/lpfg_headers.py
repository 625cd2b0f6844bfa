"""What lpfg's own headers give the preprocessor."""

LPFG_HEADERS = frozenset({"lpfgall.h", "lparams.h", "lintrfc.h", "stdmods.h"})

LPFG_MACROS = {
    **{f"__{name}_H__": "" for name in ("LPFGALL", "LPARAMS", "LINTRFC", "STDMODS", "LSYS")},
    "MAXFLOAT": "3.4028234663852886e+38F",
}
"""Defined from the first of those includes on."""
