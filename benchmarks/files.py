"""Time and memory to read large meshes and logs, and to export. See docs/performance.md. Not for Windows."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from app.figure.shapes import torus
from rotation_core import Coning

ROOT = Path(__file__).resolve().parents[1]
_LOAD = "import sys, pathlib; from app.formats.meshes import load_mesh; load_mesh(pathlib.Path(sys.argv[1]))"
_WRITE = "import sys; from benchmarks.files import write_files; write_files(sys.argv[1])"
_MESH_KINDS = ("stl", "ply", "glb", "obj", "off")
_LOG_ROWS = (100_000, 1_000_000)


def write_files(folder: str) -> None:
    import trimesh

    shape = torus(1, 0.4, 1000, 500)
    mesh = trimesh.Trimesh(shape.vertices, shape.faces.astype(np.int64), process=False)
    for kind in _MESH_KINDS:
        mesh.export(f"{folder}/million.{kind}")
    for rows in _LOG_ROWS:
        t = np.arange(rows) / 1000
        motion = Coning([1, 0, 0.5], 0.7, "body")
        table = np.c_[1.4e18 + t * 1e9, motion.rate_at(t), motion.at(t).as_wxyz()]
        np.savetxt(f"{folder}/{rows}.csv", table, "%d" + ",%.9f" * 7, header="t,gx,gy,gz,qw,qx,qy,qz")


def _measure(name: str, *arguments: str) -> None:
    """A process of its own for each, so the time includes starting Python and loading the libraries."""
    start = time.perf_counter()
    child = subprocess.Popen(
        [sys.executable, *arguments], cwd=ROOT, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"{name} failed.")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"{name:<44}{time.perf_counter() - start:6.1f} s{megabytes:7.0f} MB", flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([sys.executable, "-c", _WRITE, folder], cwd=ROOT, check=True)
        for kind in _MESH_KINDS:
            _measure(f"read a million triangles, {kind.upper()}", "-c", _LOAD, f"{folder}/million.{kind}")
        for rows in _LOG_ROWS:
            _measure(f"read and integrate {rows:,} rows", "-m", "app", "log", f"{folder}/{rows}.csv")
        _measure("drift", "-m", "app", "drift")
        render = ("-m", "app", "render", "axis-angle 1 2 3 90", "-o")
        for kind in ("png", "svg", "pdf"):
            _measure(f"render {kind.upper()}, 1600×1200", *render, f"{folder}/a.{kind}")
        _measure("render PNG, 16384×16384", *render, f"{folder}/a.png", "--size", "16384x16384")
        for kind in ("gif", "mp4"):
            for degrees in (90, 720):
                video = ("-m", "app", "render", f"axis-angle 1 2 3 {degrees}", "-o", f"{folder}/a.{kind}")
                _measure(f"render {kind.upper()}, 800×600, {degrees}°", *video, "--fps", "15")


if __name__ == "__main__":
    main()
