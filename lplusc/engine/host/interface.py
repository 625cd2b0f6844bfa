"""The version of the interface between generated modules and lplusc."""

import sys

from lplusc.common.errors import UsageError
from lplusc.common.version import MODULE_INTERFACE, __version__


def require_interface(interface: int, module_name: str = "") -> None:
    """A module calls this first, since a newer one may go on to name what we do not have."""
    if interface <= MODULE_INTERFACE:
        return
    message = (
        f"this module needs interface {interface}, and lplusc {__version__} has interface "
        f"{MODULE_INTERFACE}: upgrade lplusc, or compile the model again"
    )
    if module_name == "__main__":
        print(f"lplusc: error: {message}", file=sys.stderr)
        raise SystemExit(2)
    raise UsageError(message)
