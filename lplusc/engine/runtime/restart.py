"""What the host needs done to take a run up again: the same code serves every model."""

from lplusc.engine.native.functions import jit
from lplusc.engine.runtime.draws import seed_gillespie
from lplusc.engine.runtime.heap import map_heap
from lplusc.engine.runtime.random import LPFG_DEFAULT_SEED, sran, srand
from lplusc.engine.runtime.schedule import enter
from lplusc.engine.runtime.state import Engine
from lplusc.engine.runtime.tables import load_tables


@jit
def open_heap(run: Engine) -> None:
    map_heap(run, 0)


@jit
def seed_generators(run: Engine) -> None:
    """From their keys, as at the start of a run."""
    sran(run, LPFG_DEFAULT_SEED)
    seed_gillespie(run, LPFG_DEFAULT_SEED)
    srand(run, 1)


@jit
def await_initialisers(run: Engine) -> None:
    """All that `begin` does before those of the globals."""
    enter(run)
    seed_generators(run)
    load_tables(run)
