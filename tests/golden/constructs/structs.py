"""structs.l, compiled by lplusc 0.3.0.

Run it with `python`, or import it and call `model.run()`. Numba compiles every function that has
a decorator, such as @jit. Their annotations are C types, and `run` holds all state.
"""

from lplusc.simulate import CompiledModel, Reach, require_interface

require_interface(2, __name__)

from lplusc import runtime as rt
from lplusc.runtime import float32, inline, int16, int32, int8, jit, out_of_line

# ---- Storage -------------------------------------------------------------------------------------

KIND_Bud = 6


class Organ(rt.Struct):
    size: float32
    marks: rt.array(int32, 2)


class BudModule(rt.Struct):
    organ: Organ
    label: rt.Span[int8]


class Slot(rt.Union):
    kind: int16
    Bud: BudModule


class Globals(rt.Record):
    pass


class State(rt.Engine):
    string: rt.Pointer[Slot]
    fresh: rt.Pointer[Slot]
    dirty_group_0: rt.Tracker
    globals: Globals


# ---- The model -----------------------------------------------------------------------------------


# line 6: Organ::Organ
@jit
def Organ_Organ(run: State, self: Organ, size: float32) -> Organ:
    self.size = size
    return self


# line 7: Organ::operator*
@inline
def Organ_operator_times(run: State, result: Organ, self: Organ, by: float32) -> Organ:
    grown = rt.clone(self)
    grown.size *= by
    return rt.assign(result, grown)


# line 11: axiom
@out_of_line
def axiom(run: State) -> None:
    produce_Bud(run, Organ_Organ(run, rt.local(Organ), float32(1.0)), rt.text("young"))


# line 12: Bud(organ, label)
@inline
def Bud_line12(run: State, here: Slot) -> bool:
    organ = rt.clone(here.Bud.organ)
    organ.marks[1] = 7
    produce_Bud(
        run, Organ_operator_times(run, rt.space_for(Organ), organ, float32(2.0)), rt.text("old")
    )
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
def produce_Bud(run: State, organ: Organ, label: rt.Span[int8]) -> None:
    slot = new_slot(run)
    slot.kind = KIND_Bud
    rt.assign(slot.Bud.organ, organ)
    slot.Bud.label = label


@inline
def same_module(old: Slot, new: Slot) -> bool:
    if old.kind != new.kind:
        return False
    if new.kind == KIND_Bud:
        return rt.same(old.Bud.organ, new.Bud.organ) & rt.same(old.Bud.label, new.Bud.label)
    return True


@inline
def update_module(run: State, at: int, new: Slot) -> None:
    """Give a module new parameters, and mark the slots whose rules read those that change."""
    old = run.string + at
    if new.kind == KIND_Bud:
        if not (rt.same(old.Bud.organ, new.Bud.organ) & rt.same(old.Bud.label, new.Bud.label)):
            rt.mark(run, run.dirty_group_0, at, at)
        rt.assign(old.Bud.organ, new.Bud.organ)
        old.Bud.label = new.Bud.label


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
    if here.kind == KIND_Bud:
        if Bud_line12(run, here):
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
    while rt.take_range(run, tracker, dirty):
        for at in range(dirty.lo, dirty.hi + 1):
            here, start = run.string + at, run.filled
            width = rewrite_group_0(run, here)
            count = run.filled - start
            if width == 1 and count == 1 and same_module(here, run.fresh + start):
                run.filled = start
            elif width > 0:
                rt.record_edit(run, edits, at, width, start, count)
                edits += 1
    rt.weigh_changes(run, tracker, edits)
    commit_edits(run, edits)


@inline
def step_group_0(run: State) -> None:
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
    LINE_6, LINE_7, LINE_11, LINE_12,
) = range(1, 5)
# fmt: on

model = CompiledModel(
    globals(),
    version="0.3.0",
    interface=2,
    files=[("structs.l", 13)],
    kinds={"Bud": KIND_Bud},
    plain_length=1,
    enumerators={"YOUNG": 0, "OLD": 1},
    trackers={
        "dirty_group_0": Reach(left=0, width=1, right=0),
    },
)

if __name__ == "__main__":
    from lplusc.cli import main

    raise SystemExit(main(compiled=model))
