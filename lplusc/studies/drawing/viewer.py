"""A viewer's page within a notebook."""

import html
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Viewer:
    """Made by the `viewer` of a `Drawing` or an `Animation`."""

    page: str = field(repr=False)

    def _repr_html_(self) -> str:
        return (
            f'<iframe sandbox="allow-scripts" style="width: 100%; height: 600px; border: 0" '
            f'srcdoc="{html.escape(self.page)}"></iframe>'
        )
