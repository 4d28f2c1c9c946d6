"""`rotation-lab convert`: print every description of a rotation."""

import json
from collections.abc import Sequence

from app.cli.arguments import Parser
from app.formats import report
from app.formats.notation import parse_convention, parse_rotation
from app.formats.reading import Reading
from app.model.euler_input import EulerInput
from app.model.names import YAW_PITCH_ROLL
from rotation_core import PENG, Convention, Frame

_NOTATION = """ROTATION is one of these, or "-" to read standard input:
  euler zyx 30 40 50                body axes and degrees, unless it says "space" or "rad"
  quat wxyz 0.5 0.5 0.5 0.5         or xyzw
  axis-angle 1 1 0 90
  rotvec 0 0 1.57                   radians, unless it says "deg"
  rodrigues 0 0 1                   likewise mrp
  matrix 0 -1 0  1 0 0  0 0 1       row by row; "passive" transposes it
  steps z 30, x 40, space y 50
  steps 4d 1-2 30, 3-4 45           planes, counted from 1"""


def run(arguments: Sequence[str]) -> int:
    parser = Parser(
        "%(prog)s convert ROTATION [options]", "Print every description of a rotation.", _NOTATION
    )
    parser.add_argument("--euler", metavar="SEQUENCE", help="recover angles in this sequence, or peng")
    parser.add_argument("--frame", type=str.lower, choices=("body", "space"), help="about these axes")
    parser.add_argument("--json", action="store_true", help="print one JSON object at full precision")
    options, text = parser.options_and_text(arguments)
    reading = parse_rotation(text)
    convention = _convention(reading, options.euler, options.frame)
    if reading.rotation is None and (options.euler or options.frame):
        reading = reading.noting(["--euler and --frame were skipped: three angles exist only in 3D."])
    if options.json:
        print(json.dumps(report.as_data(reading, convention), allow_nan=False))
    else:
        print(report.as_text(reading, convention))
    return 0


def _convention(reading: Reading, sequence: str | None, frame: Frame | None) -> Convention:
    """A sequence given without a frame means body axes, as it does in the notation."""
    if sequence is not None:
        return parse_convention(sequence, frame or "body")
    own = reading.input.convention if isinstance(reading.input, EulerInput) else YAW_PITCH_ROLL
    return parse_convention("peng" if own == PENG else own.sequence, frame or own.frame)
