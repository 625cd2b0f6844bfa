"""The exit statuses."""

import os
import sys
from collections.abc import Callable

from lplusc.common.errors import LpluscError, UsageError

FAULT, WRONG_USAGE, INTERRUPTED, BROKEN_PIPE = 1, 2, 130, 141


def status_of(command: Callable[[], int]) -> int:
    """Run a command, and turn whatever ends it into a message and a status."""
    try:
        return command()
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
