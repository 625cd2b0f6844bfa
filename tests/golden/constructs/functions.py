"""functions.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, Reach, require_interface

require_interface(2, __name__)

from lplusc import runtime as rt
from lplusc.runtime import inline, int16, int32, jit, out_of_line

# ---- Storage -------------------------------------------------------------------------------------

KIND_N = 6


class NModule(rt.Struct):
    a: int32
    ticket: int32
    c: int32


class Slot(rt.Union):
    kind: int16
    N: NModule


class Globals(rt.Record):
    table: rt.array(int32, 3)
    static_last: int32


class Seen_group_0(rt.Record):
    static_last: int32


class State(rt.Engine):
    string: rt.Pointer[Slot]
    fresh: rt.Pointer[Slot]
    dirty_group_0: rt.Tracker
    globals: Globals
    seen_by_group_0: Seen_group_0
    read_by_idle_group_0: int


# ---- The model -----------------------------------------------------------------------------------


# line 3: factorial
@jit
def factorial(run: State, n: int32) -> int32:
    rt.recurse(run, LINE_3)
    return (
        1 if n < 2 else rt.checked(run, n * factorial(run, rt.checked(run, n - 1, LINE_3)), LINE_3)
    )


# line 4: next
@inline
def next(run: State, ticket: rt.Pointer[int32]) -> None:
    g = run.globals
    rt.note_act(run)
    g.static_last = rt.checked(run, g.static_last + 1, LINE_4)
    ticket[0] = g.static_last


# line 5: sum
@jit
def sum(run: State, cells: rt.Span[int32], count: int32) -> int32:
    rt.recurse(run, LINE_5)
    return (
        rt.checked(
            run,
            cells[rt.inside(run, cells, 0, LINE_5)]
            + sum(run, cells + 1, rt.checked(run, count - 1, LINE_5)),
            LINE_5,
        )
        if count != 0
        else 0
    )


# The globals' initialisers, but for those whose value the run was given.
@out_of_line
def initialise_globals(run: State) -> None:
    g = run.globals
    g.static_last = 0
    g.table[0] = 1
    g.table[1] = 2
    g.table[2] = 3


# line 8: axiom
@out_of_line
def axiom(run: State) -> None:
    produce_N(run, 0, 0, 0)


# line 9: N(a, ticket, c)
@inline
def N_line9(run: State, here: Slot) -> bool:
    g = run.globals
    ticket = rt.local(int32)
    ticket[0] = here.N.ticket
    next(run, ticket)
    rt.note_act(run)
    rt.write(run, rt.STDOUT, rt.format(run, "ticket %d\n", ticket[0]), LINE_9)
    produce_N(run, factorial(run, 5), ticket[0], sum(run, rt.span(g.table, 3), 3))
    return True


# ---- Modules -------------------------------------------------------------------------------------


@inline
def new_slot(run: State) -> Slot:
    at = run.filled
    if rt.unlikely(at == run.room):
        rt.grow_fresh(run)
    run.filled = at + 1
    return run.fresh + at


@inline
def produce_N(run: State, a: int32, ticket: int32, c: int32) -> None:
    slot = new_slot(run)
    slot.kind = KIND_N
    slot.N.a = a
    slot.N.ticket = ticket
    slot.N.c = c


@inline
def same_module(old: Slot, new: Slot) -> bool:
    if old.kind != new.kind:
        return False
    if new.kind == KIND_N:
        return (
            rt.same(old.N.a, new.N.a)
            & rt.same(old.N.ticket, new.N.ticket)
            & rt.same(old.N.c, new.N.c)
        )
    return True


@inline
def update_module(run: State, at: int, new: Slot) -> None:
    """Give a module new parameters, and mark the slots whose rules read those that change."""
    old = run.string + at
    if new.kind == KIND_N:
        if not (
            rt.same(old.N.a, new.N.a)
            & rt.same(old.N.ticket, new.N.ticket)
            & rt.same(old.N.c, new.N.c)
        ):
            rt.mark(run, run.dirty_group_0, at, at)
        old.N.a = new.N.a
        old.N.ticket = new.N.ticket
        old.N.c = new.N.c


@inline
def overwrite(run: State, at: int, width: int, start: int, count: int) -> bool:
    """Make an edit, unless it changes more than parameters."""
    new = run.fresh + start
    if count != 1 or run.string[at].kind != new.kind:
        return False
    update_module(run, at, new)
    return True


@inline
def commit_edits(run: State, edits: int) -> None:
    count = 0
    for number in range(edits):
        edit = rt.edit_number(run, number)
        if not overwrite(run, edit.at, edit.width, edit.start, edit.count):
            rt.assign(rt.edit_number(run, count), edit)
            count += 1
    if count > 0:
        rt.splice(run, count)
    run.filled = 0


# ---- Group 0 -------------------------------------------------------------------------------------


@inline
def rewrite_group_0(run: State, here: Slot) -> int:
    """Try the rules in order, and give the number of modules that were replaced."""
    if here.kind == KIND_N:
        if N_line9(run, here):
            return 1
    return 0


@out_of_line
def sweep_group_0(run: State) -> None:
    """Rewrite the whole string."""
    rt.spend(run, run.size)
    here, end = run.string, run.string + run.size
    while here < end:
        width = rewrite_group_0(run, here)
        if width == 0 and here.kind != rt.HOLE:
            rt.assign(new_slot(run), here)
        here += 1
    rt.adopt_fresh(run, True)


@inline
def revisit_group_0(run: State) -> None:
    """Rewrite the dirty slots: the rules would leave the others as they are."""
    tracker, dirty, edits = run.dirty_group_0, rt.local(rt.Range), 0
    rt.sort_ranges(run, tracker)
    last = -1
    all_are_stale = False
    while rt.take_range(run, tracker, dirty):
        for at in range(dirty.lo, dirty.hi + 1):
            if at <= last:
                continue
            last = at
            here, start = run.string + at, run.filled
            rt.begin_noting(run)
            width = rewrite_group_0(run, here)
            acted = rt.has_acted(run, 0)
            if acted and width == 0:  # An edit that changes nothing keeps it dirty.
                rt.assign(new_slot(run), here)
                width = 1
            count = run.filled - start
            if not acted and width == 1 and count == 1 and same_module(here, run.fresh + start):
                run.filled = start
            elif width > 0:
                rt.record_edit(run, edits, at, width, start, count)
                edits += 1
            if acted:
                if watch_group_0(run):
                    rt.visit_the_rest(run, tracker, last)
                    all_are_stale = True
            elif run.filled == start:
                unwatched = run.consulted & ~run.read_by_idle_group_0
                if unwatched != 0:
                    start_watching_group_0(run, unwatched)
    if all_are_stale:
        rt.mark_all(tracker)
    rt.keep_edits_dirty(run, tracker, edits)
    rt.weigh_changes(run, tracker, edits)
    commit_edits(run, edits)


@inline
def watch_group_0(run: State) -> bool:
    """Whether a global has changed since a module that stays clean read it."""
    g, seen, read = run.globals, run.seen_by_group_0, run.read_by_idle_group_0
    if read & 1 != 0 and not rt.same(seen.static_last, g.static_last):
        run.read_by_idle_group_0 = 0
        return True
    return False


@out_of_line
def start_watching_group_0(run: State, bits: int) -> None:
    g, seen = run.globals, run.seen_by_group_0
    run.read_by_idle_group_0 |= bits
    if bits & 1 != 0:
        seen.static_last = g.static_last


@inline
def step_group_0(run: State) -> None:
    if watch_group_0(run):
        rt.mark_all(run.dirty_group_0)
    if rt.sweep_is_due(run.dirty_group_0):
        sweep_group_0(run)
    elif run.dirty_group_0.hi >= 0:
        revisit_group_0(run)


# ---- The derivation ------------------------------------------------------------------------------


@jit
def begin(run: State) -> None:
    """Everything before the first step."""
    rt.enter(run)
    rt.sran(run, rt.LPFG_DEFAULT_SEED)
    rt.seed_gillespie(run, rt.LPFG_DEFAULT_SEED)
    initialise_globals(run)
    rt.grow_fresh(run)
    axiom(run)
    rt.adopt_fresh(run, True)


@jit
def advance(run: State) -> None:
    """Take steps until a limit is reached. A Gillespie step may pause at the time limit."""
    rt.enter(run)
    while run.step < run.checkpoint or run.paused or rt.pass_checkpoint(run):
        if not run.paused:
            run.step += 1
            rt.latch_step(run)
        step_group_0(run)


@jit
def finish(run: State) -> None:
    rt.enter(run)


# Code names the model's lines by rank, so it need not be compiled again when they move.
# fmt: off
(
    LINE_3, LINE_4, LINE_5, LINE_6, LINE_8, LINE_9,
) = range(1, 7)
# fmt: on

model = CompiledModel(
    globals(),
    version="0.3.0",
    interface=2,
    files=[("functions.l", 10)],
    kinds={"N": KIND_N},
    plain_length=2,
    trackers={
        "dirty_group_0": Reach(left=0, width=1, right=0),
    },
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
