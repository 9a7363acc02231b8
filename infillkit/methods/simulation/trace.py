"""One run of the block model, as far as it has come."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from infillkit.core.errors import input_error
from infillkit.core.types import Array, Indices
from infillkit.inputs.bay import Case, from_left
from infillkit.methods.simulation.protocol import Protocol, path_of, size_of
from infillkit.methods.simulation.specimen import ShearResistance, layout_of
from infillkit.solvers.blocks.bay import Part, build, grid_of
from infillkit.solvers.blocks.model import GROUND, places_of
from infillkit.solvers.blocks.records import Y
from infillkit.solvers.blocks.state import stored_energy
from infillkit.solvers.blocks.stepping import Snapshot, prepare, settle, stages

# Past these, a run would take many minutes or more than 300 MB.
MOST_BLOCKS, _MOST_WORK, _MOST_KEPT = 4000, 3e9, 1.2e6
_DAMPING = 40  # of the speeds, over the steps of a push


class Trace:
    """Snapshots are added as `run` goes on. The first is the bay under gravity alone.

    Forces are in kN and drifts in percent, along the wall and across it. Along it, both are
    positive in the direction in which the load first comes.
    """

    def __init__(self, case: Case, protocol: Protocol) -> None:
        """Builds the model. Raises InputError if it would be too large."""
        self.case, self.protocol = case, protocol
        layout = layout_of(case, protocol.courses)
        across, up = grid_of(layout)
        _check_size((len(across) - 1) * (len(up) - 1) if case.infill else len(across), protocol)
        self.bay = build(layout, protocol.solid, case.analysis.column_tops == "free")
        self.parts = self.bay.model.parts(self.bay.height)
        self.sense = 1 if from_left(case) else -1
        self.section_parts = np.array(self.bay.section_parts)
        self.joint_faces = places_of(self.bay.model.joints)
        self.section_faces = places_of(self.bay.model.sections)
        windward, leeward = (Part.LEFT, Part.RIGHT)[:: self.sense]
        self.sides = {"windward": windward, "leeward": leeward}
        self.snapshots: list[Snapshot] = []
        self.drifts: list[Array] = []
        self.loads: list[Array] = []
        self.p_delta: list[Array] = []
        self.resistances: list[Array] = []  # of each section, in shear along the wall
        self.stored = 0.0  # N mm more than under gravity, once the run has ended

    def sections_of(self, part: Part) -> Indices:
        """A member's sections, from its foot or from its left end."""
        return np.flatnonzero(self.section_parts == part)

    def run(self) -> Iterator[float]:
        """Take the steps, and yield the share that is done after each stage."""
        parts, steps = self.parts, self.protocol.steps
        path, shear = path_of(self.case, self.protocol), ShearResistance(self.case, self.bay, parts)
        prepare(parts)
        holds = parts.springs[-2:].view(np.recarray)
        stiffness, holds.stiffness = holds.stiffness.copy(), 0
        settle(parts, steps // 8)
        if self.case.analysis.column_rise == "held":
            holds.stiffness, holds.anchor = stiffness, parts.moved[holds.first, Y]
        rest = steps // 100
        sways = np.concatenate([np.zeros((rest, 2)), path.sways])
        ends, at_first = [rest, *(rest + it for it in path.ends)], stored_energy(parts)
        for snapshot, end in zip(stages(parts, sways, ends, _DAMPING / steps), ends, strict=True):
            if not np.isfinite(snapshot.kinetic):
                cure = "is too few for this bay, which became unstable. Give more."
                raise input_error("steps", steps, cure)
            shear.update(snapshot)
            self._add(snapshot)
            yield end / ends[-1]
        self.stored = stored_energy(parts) - at_first

    def _add(self, snapshot: Snapshot) -> None:
        """The base's reaction, less what the vertical load takes from it by leaning."""
        on_joints = snapshot.joint_forces[:, self.parts.joints["first"] == GROUND]
        on_sections = snapshot.section_forces[:, self.parts.sections["first"] == GROUND]
        pull, *shears = on_joints.sum(1) + on_sections.sum(1)
        sway, shear = snapshot.sway, np.array(shears)
        if not self.snapshots:  # under gravity, both are 0 but for rounding
            sway = shear = np.zeros(2)
        leaning = (pull + self._wall_weight / 2) * sway / self.bay.height
        signs = np.array([self.sense, 1])
        self.p_delta.append(signs * leaning / 1000)
        self.loads.append(signs * (shear + leaning) / 1000)
        self.drifts.append(signs * 100 * sway / self.case.frame.height)
        self.resistances.append(self.parts.sections["resistance"] / 1000)
        self.snapshots.append(snapshot)  # last, for a page reads these while they grow

    @cached_property
    def _wall_weight(self) -> float:
        in_wall = np.isin(self.bay.body_parts, (Part.WALL, Part.LINTEL))
        return float(self.parts.weights[in_wall].sum())

    def curve(self, count: int | None = None) -> tuple[Array, Array]:
        """The drift and the load of the first snapshots.

        Under an angle the load is the resultant. In cycles it is the part along the sway.
        """
        count = len(self.snapshots) if count is None else count
        drifts, loads = np.array(self.drifts[:count]), np.array(self.loads[:count])
        angle = np.radians(self.protocol.angle or 0)
        heading = np.array([np.cos(angle), np.sin(angle)])
        along = loads @ heading
        if self.protocol.amplitudes:
            return drifts @ heading, along
        return drifts @ heading, np.copysign(np.hypot(*loads.T), along)


def _check_size(blocks: int, protocol: Protocol) -> None:
    steps, kept = size_of(protocol)
    if blocks > MOST_BLOCKS:
        cure = f"gives {blocks:,} blocks in this wall, and the most is {MOST_BLOCKS:,}. Give fewer."
        raise input_error("courses", protocol.courses, cure)
    if blocks * steps * (4 if protocol.solid else 1) > _MOST_WORK or blocks * kept > _MOST_KEPT:
        cure = (
            f"makes too long a run: {blocks:,} blocks over {steps:,} steps. Give fewer courses, "
            "steps or cycles."
        )
        raise input_error("courses", protocol.courses, cure)
