"""`rotation-lab [SOURCE]`: open the window."""

from collections.abc import Sequence

from app.cli.arguments import Parser
from app.cli.display import start_qt
from app.formats.notation import parse_rotation
from app.model.errors import InputError
from app.model.orient import Orient
from app.model.scene import Scene

_COMMANDS = """commands:
  convert     print every description of a rotation; see "rotation-lab convert --help\""""


def run(arguments: Sequence[str]) -> int:
    parser = Parser(
        "%(prog)s [SOURCE]\n       %(prog)s COMMAND …",
        'Open the window. SOURCE is a rotation to start from, such as "euler zyx 30 40 50".',
        _COMMANDS,
    )
    parser.add_argument("--version", action="store_true", help="print the version and exit")
    options, source = parser.options_and_text(arguments)
    if options.version:
        from importlib.metadata import version

        print(f"Rotation Lab {version('rotation-lab')}")
        return 0
    scene, notes = Scene(), []
    if source:
        reading = parse_rotation(source)
        if reading.dimension != 3:
            raise InputError(f"The window shows 3 dimensions, not {reading.dimension}; use “convert”.")
        scene = Scene(orient=Orient().with_input(reading.input))
        notes = [f"Read as {reading.understood}.", *reading.notes]
    application = start_qt()

    from app.ui import launch

    status = launch.run(scene, notes)
    del application
    return status
