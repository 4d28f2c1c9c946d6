"""The two-vector update beside a full matrix product. See docs/performance.md."""

import sys
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from rotation_core import Step, proper_basis, turn_basis


def _microseconds(work: Callable[[], object]) -> float:
    timer = timeit.Timer(work)
    count, _ = timer.autorange()
    return 1e6 * min(timer.repeat(3, count)) / count


def main() -> None:
    print(f"{'m':>6}{'two vectors':>14}{'full product':>16}{'ratio':>9}")
    for m in (3, 10, 100, 1000):
        step = Step(0, m - 1, 0.3, "body")
        basis, turn = np.linalg.qr(np.random.default_rng(m).normal(size=(m, m)))[0], proper_basis([step], m)
        update, product = (
            _microseconds(partial(turn_basis, basis, step)),
            _microseconds(partial(np.matmul, turn, basis)),
        )
        print(f"{m:>6}{update:>11.1f} µs{product:>13.1f} µs{product / update:>9.1f}")
    # Up to 1,000 the call itself costs more than its arithmetic, so the slope is taken from larger m.
    for m in (2000, 4000, 8000):
        print(f"{m:>6}{_microseconds(partial(turn_basis, np.eye(m), Step(0, m - 1, 0.3, 'body'))):>11.1f} µs")


if __name__ == "__main__":
    main()
