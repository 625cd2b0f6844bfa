"""A stochastic Petri net, and its picture."""

from __future__ import annotations

import contextlib
import html
import os
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePath
from typing import Literal

from lplusc.common import files

SUFFIXES = (".svg", ".png", ".pdf", ".dot")
_LINE_LENGTH = 34
_GREY, _AMBER = "#6b7280", "#b45309"


@dataclass(frozen=True)
class Arc:
    """A transition `takes` or `gives` a constant `label`, or changes a place by an amount that
    `varies`, or only `reads` it in the propensity."""

    place: str
    effect: Literal["takes", "gives", "varies", "reads"]
    label: str = ""


@dataclass(frozen=True)
class Transition:
    propensity: str
    conditions: tuple[str, ...]
    line: int
    arcs: tuple[Arc, ...]


@dataclass(frozen=True)
class PetriNet:
    """`omitted` names the model's rules that are no part of the net, having no propensities."""

    name: str
    transitions: tuple[Transition, ...]
    omitted: tuple[str, ...]

    @property
    def places(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(arc.place for item in self.transitions for arc in item.arcs))

    def dot(self) -> str:
        """The net in Graphviz's language."""
        lines = [
            "digraph net {",
            f'graph [rankdir=LR, nodesep=0.35, ranksep=0.6, pad=0.2, fontname="Helvetica", '
            f"fontsize=12, label=<{self._caption()}>];",
            'node [fontname="Helvetica", fontsize=12, style=filled];',
            'edge [fontname="Helvetica", fontsize=11, arrowsize=0.8, color="#1f2937"];',
        ]
        nodes = {place: f"p{number}" for number, place in enumerate(self.places)}
        changed = {arc.place for t in self.transitions for arc in t.arcs if arc.effect != "reads"}
        for place, node in nodes.items():
            label = html.escape(place).replace(" (", "<br/>(").replace(".", ".<br/>", 1)
            colours = ("#dbeafe", "#1d4ed8") if place in changed else ("#f8fafc", _GREY)
            look = 'shape=circle, margin=0.02, width=0.8, fillcolor="{}", color="{}"'
            lines.append(f"{node} [label=<{label}>, {look.format(*colours)}];")
        for number, transition in enumerate(self.transitions):
            look = 'shape=box, margin="0.08,0.04", fillcolor="#f3f4f6", color="#1f2937"'
            lines.append(f"t{number} [label=<{_transition_label(transition)}>, {look}];")
            lines += [_edge(arc, nodes[arc.place], f"t{number}") for arc in transition.arcs]
        return "\n  ".join(lines) + "\n}\n"

    def save(self, path: files.PathLike) -> None:
        """Write `.svg`, `.png`, `.pdf` or `.dot`."""
        suffix = files.require_suffix(Path(path), SUFFIXES)
        content = self.dot().encode() if suffix == ".dot" else self._drawn(suffix[1:])
        with files.replacing(Path(path)) as temporary:
            temporary.write_bytes(content)

    def _repr_svg_(self) -> str:
        return self._drawn("svg").decode()

    def _drawn(self, format_name: str) -> bytes:
        with _without_standard_error():
            import pygraphviz

            graph = pygraphviz.AGraph(string=self.dot())
            if format_name == "png":
                graph.graph_attr["dpi"] = "130"
            return bytes(graph.draw(format=format_name, prog="dot"))

    def _caption(self) -> str:
        effects = {arc.effect for transition in self.transitions for arc in transition.arcs}
        lines = ["Solid arcs: a constant change, of 1 unless labelled."]
        lines += ["Dashed arcs: no constant change."] * ("varies" in effects)
        lines += ["Dotted arcs: the propensity reads the place."] * ("reads" in effects)
        if self.omitted:
            lines.append(f"Not shown, as they have no propensities: {', '.join(self.omitted)}.")
        return _stacked([" ", PurePath(self.name).name], lines)


def _transition_label(transition: Transition) -> str:
    guard = f"if {' && '.join(transition.conditions)}" if transition.conditions else ""
    notes = [*textwrap.wrap(guard, _LINE_LENGTH), f"line {transition.line}"]
    return _stacked(textwrap.wrap(transition.propensity, _LINE_LENGTH), notes)


def _stacked(lines: Sequence[str], notes: Sequence[str]) -> str:
    """Lines above smaller notes. A table, since Graphviz sets plain lines too close."""
    cells = [*map(html.escape, lines)]
    cells += [f'<font point-size="9" color="{_GREY}">{html.escape(note)}</font>' for note in notes]
    rows = "".join(f"<tr><td>{cell}</td></tr>" for cell in cells)
    return f'<table border="0" cellspacing="0" cellpadding="2">{rows}</table>'


def _edge(arc: Arc, place: str, transition: str) -> str:
    ends = (place, transition) if arc.effect in ("takes", "reads") else (transition, place)
    label = "<br/>".join(map(html.escape, textwrap.wrap(arc.label, _LINE_LENGTH)))
    style = [] if arc.label in ("", "1") else [f"label=< {label} >"]
    if arc.effect == "varies":
        style.append(f'style=dashed, color="{_AMBER}", fontcolor="{_AMBER}"')
    elif arc.effect == "reads":
        style.append(f'style=dotted, arrowhead=odot, penwidth=1.3, color="{_GREY}"')
    return f"{' -> '.join(ends)}{' [' + ', '.join(style) + ']' if style else ''};"


@contextlib.contextmanager
def _without_standard_error() -> Iterator[None]:
    """The Fontconfig in pygraphviz's wheel complains of newer systems' configuration files."""
    saved = os.dup(2)
    try:
        with open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), 2)
        yield
    finally:
        os.dup2(saved, 2)
        os.close(saved)
