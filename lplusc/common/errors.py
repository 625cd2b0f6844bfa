"""The exceptions of lplusc: one root, and one subclass for each phase."""

from collections.abc import Sequence

from lplusc.common.source.diagnostics import Diagnostic


class LpluscError(Exception):
    """A fault that the user can mend. Its text is the whole message."""


class UsageError(LpluscError):
    """An option or argument is wrong."""


class CompileError(LpluscError):
    """The model was refused. `diagnostics` holds every error and warning, in source order."""

    def __init__(self, diagnostics: Sequence[Diagnostic]) -> None:
        super().__init__(tuple(diagnostics))
        self.diagnostics = tuple(diagnostics)

    def __str__(self) -> str:
        return "\n\n".join(diagnostic.render() for diagnostic in self.diagnostics)


class RunError(LpluscError):
    """The model did something impossible while it ran."""


class WriteError(UsageError, RunError):
    """What a run gave could not be stored, as on a full disk. The model is not at fault."""
