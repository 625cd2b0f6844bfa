"""The command line. It reads options, calls the API and reports."""

from __future__ import annotations

import atexit
import gc
import os
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING

from lplusc.cli.status import BROKEN_PIPE, FAULT, INTERRUPTED, WRONG_USAGE
from lplusc.common.errors import LpluscError, UsageError

if TYPE_CHECKING:
    from lplusc.engine.host.description import ModelDescription


def _spare_the_collector() -> None:
    """It would spend most of a second on the objects of imports and of Numba, and free few."""
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)


def main(
    arguments: Sequence[str] | None = None, *, compiled: ModelDescription | None = None
) -> int:
    """Run a command and give its exit status. A generated module passes itself as `compiled`."""
    if arguments is None:  # The process is ours.
        _spare_the_collector()
    try:
        from lplusc.cli import commands, options

        return commands.perform(options.parse(arguments, for_module=compiled is not None), compiled)
    except UsageError as error:
        print(f"lplusc: error: {error}", file=sys.stderr)
        return WRONG_USAGE
    except LpluscError as error:
        print(*getattr(error, "__notes__", ()), error, sep="\n\n", file=sys.stderr)
        return FAULT
    except KeyboardInterrupt:
        print("lplusc: interrupted", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        # Or Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE
    except MemoryError:
        print("lplusc: error: out of memory", file=sys.stderr)
        return FAULT
    except OSError as error:
        print(f"lplusc: error: {error.strerror or error}", file=sys.stderr)
        return FAULT
    except Exception as error:
        if os.environ.get("LPLUSC_DEBUG"):
            raise
        first_line = str(error).strip().partition("\n")[0]
        print(
            f"lplusc: internal error: {type(error).__name__}: {first_line}\n"
            "This is a fault in lplusc, not in the model. LPLUSC_DEBUG=1 shows the details.",
            file=sys.stderr,
        )
        return FAULT
