"""The Jinja templates, the names that they take, and black."""

import functools
import marshal
import re
import sys
from collections.abc import Mapping, MutableMapping, Sequence
from pathlib import Path
from typing import Any

import jinja2

from lplusc.common.cache import cached, digest
from lplusc.common.folders import TEMPLATES
from lplusc.compiler.generate.symbols import SCALARS

LINE_LENGTH = 100

_IMPORTS = sorted([*SCALARS, "inline", "jit", "out_of_line", "rarely", "vectorised"])
_OTHER_NAMES = """int float len slice globals SystemExit model main CompiledModel Reach
    require_interface changes lines row turtle"""
"""What the templates use without defining it, and the locals that stand beside constants."""

_DEFINITION = re.compile(
    r"""^(?:def |class |\{\{ struct\("|(?=[A-Z_]+ = ))(\w+)(?:\{\{ (loops|side))?""", re.M
)


class _Loader(jinja2.FileSystemLoader):
    """Compiling the templates takes longer than all the rest of writing a module."""

    def load(
        self,
        environment: jinja2.Environment,
        name: str,
        globals: MutableMapping[str, Any] | None = None,
    ) -> jinja2.Template:
        source = self.get_source(environment, name)[0]
        key = digest(sys.version, jinja2.__version__, Path(__file__).read_bytes(), name, source)
        code = cached("templates", key, lambda: marshal.dumps(environment.compile(source, name)))
        return environment.template_class.from_code(environment, marshal.loads(code), globals or {})


@functools.cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=_Loader(TEMPLATES),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["literal"] = ascii
    return environment


def template_names(set_names: Sequence[str]) -> set[str]:
    """Those that a model's functions, structs and constants must leave to the templates."""
    environment, names = _environment(), {*_IMPORTS, *_OTHER_NAMES.split()}
    of_sets = [ending for name in set_names for ending in (name, f"{name}_backward")]
    endings = {"": [""], "loops": of_sets, "side": ["left", "right"]}
    assert environment.loader
    for template in environment.list_templates(extensions=["j2"]):
        text = environment.loader.get_source(environment, template)[0]
        for name, variable in _DEFINITION.findall(text):
            names.update(name + ending for ending in endings[variable])
    return names


def render(context: Mapping[str, Any]) -> str:
    body = _environment().get_template("body.py.j2").render(context)
    used = set(re.findall(r"\w+", body))
    imports = [name for name in _IMPORTS if name in used]
    return _environment().get_template("module.py.j2").render(context, imports=imports, body=body)


def formatted(text: str) -> str:
    import black

    return black.format_str(text, mode=black.Mode(line_length=LINE_LENGTH))
