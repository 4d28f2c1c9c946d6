"""A private X server, for the tests, the benchmarks and the manual's pictures."""

import os
import shutil
import subprocess
import sys


def start_virtual_display(size: str = "1920x1080") -> None:
    """Point this process at a new Xvfb, which ends with it. Other systems keep their real display."""
    if sys.platform != "linux":
        return
    if not shutil.which("Xvfb"):
        raise SystemExit("Xvfb is missing. On Debian and Ubuntu: sudo apt-get install xvfb")
    # Xvfb picks a free display, and prints its number once it takes connections. With -terminate it
    # leaves when its last client does, so Qt never loses the server while shutting down.
    server = subprocess.Popen(
        ["Xvfb", "-displayfd", "1", "-screen", "0", f"{size}x24", "-nolisten", "tcp", "-terminate"],
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
    )
    assert server.stdout is not None
    number = server.stdout.readline().strip()
    if not number:
        raise SystemExit("Xvfb did not start. Run it by hand to see why.")
    os.environ.update(DISPLAY=f":{number}", QT_QPA_PLATFORM="xcb")
    os.environ.pop("WAYLAND_DISPLAY", None)
