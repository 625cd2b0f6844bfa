"""The state of a run, as far as it is the same for every model.

A string is an array of slots between two end marks. A slot holds a module's kind and parameters,
or is a hole: slack that lets the string grow in the middle without moving far.
"""

from typing import Annotated

from lplusc.common.limits import MOST_SCAN_CAUSES
from lplusc.engine.native.layout import (
    Pointer,
    Record,
    Struct,
    float32,
    int16,
    int32,
    uint8,
    uint64,
)

HOLE, EDGE, SEAM, SB, EB, CUT, FIRST_FREE_KIND = range(7)
"""Kinds of slot. SEAM is the end mark of a ring, and EDGE that of any other string."""

MESSAGE_BYTES = 1 << 16
INPUT_BYTES = STAND_IN_BYTES = 1 << 12
LANES, DRAWS = 16, 256
LOOKAHEAD = 32
"""The events that are guessed together."""


class SlotHead(Struct):
    kind: int16


class Buffer(Record):
    """Memory from `realloc`, which the host frees with the state. Both sizes are in bytes."""

    data: Pointer[uint8]
    allocated: int
    used: int


class Range(Struct):
    lo: int
    hi: int


class Edit(Struct):
    """Replace the `width` modules from slot `at` by the `count` at `fresh[start]`."""

    at: int
    width: int
    start: int
    count: int


class Tracker(Record):
    """The slots at which one set of rules must be evaluated again.

    They are `lo..hi`, none if `hi` is negative, and `older_count` ranges in `older`.
    """

    lo: int
    hi: int
    older_count: int
    older_room: int
    older: Buffer
    # How far the rules look, in modules.
    widest_predecessor: int
    left_context: int
    right_context: int
    leaves_branches: bool
    ignorable: Pointer[uint8]
    # Ordinary rules: whole sweeps still to make before trying the dirty set again.
    sweeps: int
    last_sweeps: int
    # Gillespie rules: see sums.py.
    tree: Pointer[float]
    first_leaf: int
    tree_memory: Buffer


class Stream(Record):
    """A random number generator: lpfg's in `a`, or SFC64 in all four words."""

    a: uint64
    b: uint64
    c: uint64
    counter: uint64
    key: uint64


class Lanes(Struct):
    """Several SFC64 generators side by side. The first `a` also serves as lpfg's generator."""

    a: Annotated[Pointer[uint64], LANES]
    b: Annotated[Pointer[uint64], LANES]
    c: Annotated[Pointer[uint64], LANES]
    counter: uint64


class Draws(Record):
    """The random numbers of the coming events, from number `next` on: see draws.py."""

    next: int
    key: uint64
    lanes: Lanes
    for_events: Annotated[Pointer[float], LOOKAHEAD + DRAWS]
    for_times: Annotated[Pointer[float], LOOKAHEAD + DRAWS]


class Tropism(Struct):
    """Or a torque, as the view file gives it."""

    is_torque: bool
    vector: Annotated[Pointer[float32], 3]
    angle: float32
    intensity: float32
    elasticity: float32
    elasticity_step: float32


class ViewSettings(Record):
    """What the view file tells the turtle, and what the model asks of its windows."""

    old_rotation: bool
    simple_tropism: Annotated[Pointer[float32], 4]
    tropisms: Pointer[Tropism]
    tropism_count: int
    bends: bool  # Whether any of them is no torque.
    in_use: uint64  # A bit for each window.
    drawn: int  # The window that `draw` is to interpret for,
    purpose: int  # and why: see turtle/state.py.
    stops_at_frames: bool  # If so, DisplayFrame makes a frame due, which ends `advance`.
    frame_due: bool


class Heap(Record):
    """See heap.py. It is mapped when a run first allocates, and `size` is 0 until then."""

    limit: int
    pools: Pointer[uint8]
    freed: Pointer[uint8]
    start: int
    size: int
    used: int


class Input(Record):
    """What has been read ahead from one file: see files.py."""

    stream: int
    next: int
    end: int
    data: Annotated[Pointer[uint8], INPUT_BYTES]


class Engine(Record):
    # The derivation.
    step: int
    step_limit: int
    checkpoint: int
    checkpoint_step: int
    # A break returns to the host between two steps, and leaves no trace in the run.
    wants_break: bool
    on_break: bool
    stopped: bool
    group: int
    highest_group: int
    forward: bool
    step_group: int
    step_forward: bool
    derivation_length: int
    depth_limit: int

    # Gillespie's clock. A step that is `paused` has drawn its event and waits to apply it.
    time: float
    time_limit: float
    horizon: float
    next_time: float
    target: float
    paused: bool
    events: int
    event_step: int
    idle_limit: int
    # With ticks, a wait ends at each multiple of their quotient. `ticking` is set for such a wait.
    tick_numerator: float
    tick_denominator: float
    ticking: bool
    # See leaps/. An `epsilon` of 0 asks for exact steps.
    epsilon: float
    gaussian_leaps: bool
    leapt: int
    statement: int  # If firings are counted: the number of the last `propensity` to be built.

    # The string: `length` modules in `size` slots.
    string: Pointer[uint8]
    size: int
    length: int
    slot_size: int
    max_length: int
    ring: bool
    branches: bool
    gapped: bool
    dense_size: int  # 0 if `gapped`, and otherwise `size`
    may_hold_cut: bool
    linked: bool  # Whether the brackets' links hold in this string: see brackets.py.
    resized_step: int
    rescanned_event: int
    rescanning_until: int  # A step: see rescans.py.

    # Successors fill `fresh` from the front up to `room`. A backward sweep keeps its new string
    # in the rest, from `room` to `capacity`.
    fresh: Pointer[uint8]
    filled: int
    room: int
    capacity: int

    trackers: Pointer[Tracker]
    tracker_count: int

    string_memory: Buffer
    fresh_memory: Buffer
    spare: Buffer
    nested: Buffer
    edits: Buffer
    candidates: Buffer
    open_branches: Buffer

    # Where In...Context stands, and what it ignores. A sweep's `direction` is 1 or -1.
    left_cursor: Pointer[uint8]
    right_cursor: Pointer[uint8]
    new_left_cursor: int
    new_right_cursor: int
    direction: int
    context_filter: int

    seeded: bool
    number: int  # That of the run in its ensemble.
    ran_stream: Stream
    rand_key: uint64
    rand_front: int
    rand_table: Annotated[Pointer[int32], 31]
    draws: Draws

    # See acts.py and losers.py.
    acted: bool
    consulted: int
    consulted_before_successor: int
    draws_made: int
    draws_excused: int
    draws_before_successor: int
    first_draw: uint64
    scanned: Annotated[Pointer[int], MOST_SCAN_CAUSES]

    # See arithmetic.py.
    on_trial: bool
    doubt: int32  # A place in `warnings`, or 0.
    largest_change: float  # Of a count, by a reaction that may be guessed ahead.

    # See lookahead.py.
    lookahead_step: int
    lookahead_pause: int

    # Sampling: the next sample is number `samples`.
    sample_interval: float
    sample_steps: int
    sample_times: Pointer[
        float
    ]  # In place of the multiples of `sample_interval`, if there are any.
    sample_time_count: int
    samples: int
    globals_address: Pointer[uint8]
    globals_size: int
    sample_heads: Buffer
    sample_globals: Buffer
    sample_slots: Buffer
    sample_items: Buffer
    # For each recorded vector, its offset in the globals and the size of an item.
    sampled_vectors: Pointer[int]
    sampled_vector_count: int

    # The host. `line` is that of the last rule to start which can lengthen the string.
    host: int
    batch: int  # The address of a `Batch`, if the run is one of many.
    fuel: int
    stack_floor: int
    line: int
    warnings: Pointer[int]
    fault: int
    fault_line: int
    fault_value: int
    fault_bound: int

    prints: bool  # Whether anything has been written or opened.
    output_stream: int
    output: Buffer
    # Companion files. Each run may change its own copy of the tables: see tables.py.
    stored_tables: Pointer[uint8]
    stored_table_bytes: int
    tables: Buffer
    view: ViewSettings
    has_environment: bool
    environment_is_off: bool
    loaded_slots: Pointer[uint8]  # What the host has read for LoadString.

    message: Annotated[Pointer[uint8], MESSAGE_BYTES]

    throwing: bool  # An exception is on its way from a function to its caller.
    heap: Heap
    input: Input
    stand_in: Annotated[Pointer[uint8], STAND_IN_BYTES]  # For an element that does not exist.
