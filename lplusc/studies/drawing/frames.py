"""Advancing a run from one frame of an animation to the next."""

import math
import numbers

from lplusc.common.errors import UsageError
from lplusc.engine.host.arguments import check_limits
from lplusc.engine.host.description import ModelDescription
from lplusc.engine.host.simulation import Simulation
from lplusc.engine.runtime.schedule import GRID_TOLERANCE


def check_interval(model: ModelDescription, every: float | None, every_steps: int | None) -> None:
    if every is None and every_steps is None and model.companions.animation is not None:
        return
    if (every is None) == (every_steps is None):
        raise UsageError(
            "an animation needs one interval: --every DT, --every-steps N, or that of a .a file"
        )
    if every is None:
        if not (isinstance(every_steps, numbers.Integral) and int(every_steps) > 0):
            raise UsageError(f"frames are a whole number of steps apart, not {every_steps!r}")
    elif not (isinstance(every, numbers.Real) and 0 < float(every) < math.inf):
        raise UsageError(f"the time between frames is a number above 0, not {every!r}")
    check_limits(model, every_steps, every)


class Frames:
    """The moments of a run, from now on, that get a frame. The end of the run is not among them."""

    def __init__(
        self,
        simulation: Simulation,
        every: float | None,
        every_steps: int | None,
        steps: int | None,
        time: float | None,
    ) -> None:
        check_interval(simulation.model, every, every_steps)
        check_limits(simulation.model, steps, time)
        self._simulation, self._every, self._time = simulation, every, time
        self._first_step, self._first_time = simulation.steps, simulation.time
        self._step, self._on_request, self._reached = every_steps or 0, False, 0
        self._last_step = None if steps is None else simulation.steps + steps
        if steps is None and time is None:
            self._last_step = max(simulation.derivation_length, simulation.steps)
        self.is_open_ended = False
        """Whether the run lasts until the file's last frame, which may be meant as never."""
        if (
            every is None
            and every_steps is None
            and (file := simulation.model.companions.animation)
        ):
            self._first_step = max(file.first_frame, simulation.steps)
            self._step, self._on_request = file.step, file.on_request
            if steps is None and time is None and file.last_frame >= 0:
                self._last_step = max(file.last_frame, simulation.steps)
                self.is_open_ended = file.last_frame > simulation.derivation_length

    def reach(self, number: int) -> bool:
        """Advance to the frame of this number. False if the run ends there, or sooner."""
        simulation = self._simulation
        if self._every is not None:
            goal = self._first_time + number * self._every
            if self._time is not None and goal * GRID_TOLERANCE >= self._time:
                return False
            return simulation.advance(steps=self._steps_left(), time=goal) == "time"
        if self._on_request and number > 0:
            return all(self._await_request() for _ in range(self._reached, number))
        step = self._first_step + number * self._step
        if self._last_step is not None and step >= self._last_step:
            return False
        return simulation.advance(steps=step - simulation.steps, time=self._time) == "length"

    def end_here(self) -> None:
        self._last_step = self._simulation.steps

    def run_out(self) -> None:
        self._simulation.run_out(steps=self._steps_left(), time=self._time)

    def _steps_left(self) -> int | None:
        return None if self._last_step is None else self._last_step - self._simulation.steps

    def _await_request(self) -> bool:
        view = self._simulation._state["view"]
        view["stops_at_frames"] = True
        try:
            reason = self._simulation.advance(steps=self._steps_left(), time=self._time)
            self._reached += 1
            return bool(view["frame_due"]) and reason == "length" and self._steps_left() != 0
        finally:
            view["stops_at_frames"] = view["frame_due"] = False
