"""Why a surface has no factor of safety, in words."""

from geodesk.model.text import Text
from geodesk.solvers.stability.records import Status

REASONS = {
    Status.NO_MASS: Text("it cuts off no soil"),
    Status.WITHIN_CRACK: Text("it is nowhere as deep as the tension crack"),
    Status.IMPENETRABLE: Text("it enters an impenetrable material"),
    Status.OUTWEIGHED: Text("the mass is lighter than the line loads on it"),
    Status.CRUMB: Text("it is a crumb at the edge of a load"),
    Status.DRAGGED: Text("its reinforcement would drag it down rather than hold it"),
    Status.SMALL_M_ALPHA: Text("mα is below 0.2 in one of its slices"),
    Status.LEAVES_BOTTOM: Text("it leaves through the bottom of the model"),
    Status.LEAVES_SIDE: Text("it leaves through the side of the model"),
    Status.CROSSES_GAP: Text("it passes through a gap or under an overhang"),
    Status.OVERHANGS: Text("it meets the ground above its own centre"),
    Status.NOT_DRIVEN: Text("nothing drives the mass to slide"),
    Status.TOO_SHALLOW: Text("it cannot reach the least depth asked for"),
    Status.OUTSIDE_LIMITS: Text("it ends outside the search limits"),
    Status.NOT_CONVERGED: Text("the method does not converge on it"),
}
