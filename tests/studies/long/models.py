"""The models of these tests."""

from pathlib import Path

COLONY, DOSE = (Path(__file__).with_name(f"{name}.l") for name in ("colony", "dose"))
