"""Reading a companion file line by line, with each fault at its place."""

import contextlib
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from lplusc.common.errors import CompileError
from lplusc.common.source.diagnostics import Diagnostic, Report, did_you_mean
from lplusc.common.source.spans import SourceFile, Span

NUMBER = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_LARGEST_FLOAT = 3.4028234663852886e38


def number_of(word: str) -> float | None:
    """None unless it is a number that a `float` holds."""
    return (
        float(word) if re.fullmatch(NUMBER, word) and abs(float(word)) <= _LARGEST_FLOAT else None
    )


@dataclass(frozen=True)
class Line:
    """`text` has no white space around it."""

    text: str
    span: Span

    def refusal(self, message: str, advice: str | None = None) -> CompileError:
        return CompileError([Diagnostic("error", self.span, message, advice=advice)])

    @property
    def keyword(self) -> str:
        return self.text.partition(":")[0]

    @property
    def value(self) -> str:
        """What follows the keyword's colon."""
        return self.text.partition(":")[2].strip()

    def numbers(self, text: str, counts: tuple[int, ...], expected: str) -> list[float]:
        found = [number for number in map(number_of, text.split()) if number is not None]
        if len(found) != len(text.split()) or len(found) not in counts:
            raise self.refusal(
                f"expected {expected}", "write decimals with a point" * ("," in text)
            )
        return found

    def whole(self, number: float, least: int, most: float, what: str) -> int:
        if number != int(number) or not least <= number <= most:
            bound = "up" if most == math.inf else f"to {most:,}"
            raise self.refusal(f"{what} is a whole number from {least} {bound}")
        return int(number)

    def switch(self) -> bool:
        """The value, as on or off."""
        if self.value not in ("on", "off"):
            raise self.refusal("expected on or off")
        return self.value == "on"

    def count(self, least: int, most: float = math.inf) -> int:
        """The value, as a whole number."""
        [number] = self.numbers(self.value, (1,), f"one number after {self.keyword}:")
        return self.whole(number, least, most, self.keyword)


def lines_of(source: SourceFile) -> Iterator[Line]:
    """Those that are not blank."""
    for number, line in enumerate(source.lines, 1):
        if text := line.strip():
            yield Line(text, Span(source, number, len(line) - len(line.lstrip()) + 1, len(text)))


def commands_of(source: SourceFile, known: frozenset[str], report: Report) -> list[Line]:
    """The lines of the form `keyword: value`. Any other is skipped with a warning, as in lpfg."""
    commands = []
    for line in lines_of(source):
        if ":" not in line.text or line.keyword not in known:
            near = did_you_mean(line.keyword, known)
            report.warning(
                line.span, f"this is no command of this kind of file, and was skipped{near}"
            )
        elif line.span.column > 1:
            report.warning(
                line.span, "this command was skipped: it must start its line, as in lpfg"
            )
        else:
            commands.append(line)
    return commands


@contextlib.contextmanager
def skipping_faults(report: Report) -> Iterator[None]:
    """As in lpfg, a malformed command gets a warning and is skipped."""
    try:
        yield
    except CompileError as refusal:
        fault = refusal.diagnostics[0]
        report.warning(
            fault.span, f"this command was skipped: {fault.message}", advice=fault.advice
        )


class Reader:
    """For the formats whose lines have a fixed order."""

    def __init__(self, source: SourceFile) -> None:
        self._lines = list(lines_of(source))[::-1]
        self._last = self._lines[0] if self._lines else Line("", Span(source, 1, 1))

    @property
    def at_end(self) -> bool:
        return not self._lines

    def sees(self, opening: str) -> bool:
        return bool(self._lines) and self._lines[-1].text.startswith(opening)

    def take(self, expected: str) -> Line:
        if not self._lines:
            raise self._last.refusal(f"the file ends too soon: expected {expected} next")
        return self._lines.pop()

    def expect(self, opening: str) -> Line:
        line = self.take(f"'{opening}'")
        if not " ".join(line.text.split()).startswith(opening):
            raise line.refusal(f"expected '{opening}'")
        return line

    def optional(self, opening: str) -> Line | None:
        return self._lines.pop() if self.sees(opening) else None

    def items(self, heading: str, report: Report) -> Iterator[int]:
        """Counts off the items of a set, while the caller reads each."""
        self.expect(heading)
        line = self.expect("items:")
        count = line.count(0)
        for number in range(count):
            if self.at_end and number > 0:
                report.warning(line.span, f"the file ends after {number:,} of these items")
                return
            yield number
        if not self.at_end:
            message = f"from here on the file was not read, since it announces {count:,} items"
            report.warning(self._lines[-1].span, message)
