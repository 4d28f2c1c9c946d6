"""The scenes that are timed, each with the accessible name of the slider that is dragged."""

from app.model.orient import Orient, Point
from app.model.scene import Scene

SCENES: dict[str, tuple[Scene, str]] = {
    "first screen": (Scene(), "Step 1 angle"),
    "quaternion, quadcopter and P": (
        Scene(orient=Orient(point=Point(shown=True)).in_mode("quaternion"), object_name="quadcopter"),
        "Angle",
    ),
}
