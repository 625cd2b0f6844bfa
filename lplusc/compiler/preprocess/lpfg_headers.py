"""What lpfg's own headers give the preprocessor."""

LPFG_HEADERS = frozenset({"lpfgall.h", "lparams.h", "lintrfc.h", "stdmods.h"})

LPFG_MACROS = {"__LPFGALL_H__": ""}
"""Defined from the first of those includes on."""
