"""One known motion, written out as the logs that students bring."""

from datetime import datetime, timedelta

import numpy as np
from scipy.spatial.transform import Rotation as R

COUNT = 200
T = np.arange(COUNT) * 0.01
# Two steady turns, one after the other in the product, have a closed-form body rate.
_SWEEP = R.from_rotvec(np.outer(T, [0, 0, 1.5]))
POSES = R.from_euler("ZYX", [0.4, -0.3, 0.2]) * R.from_rotvec(np.outer(T, [0.8, -0.3, 0.1])) * _SWEEP
RATES = _SWEEP.inv().apply([0.8, -0.3, 0.1]) + np.array([0, 0, 1.5])
XYZW, WXYZ = POSES.as_quat(), POSES.as_quat(scalar_first=True)
ACCEL = POSES.inv().apply([0, 0, 9.81])
POSITION = np.outer(T, [2.0, 1.0, 0.5]) + 3
NANOSECONDS = [str(1_403_715_523_912_140_001 + n * 10_000_000) for n in range(COUNT)]


def dates(pattern):
    return [(datetime(2024, 3, 31, 23, 59, 59) + timedelta(seconds=t)).strftime(pattern) for t in T]


def table(header, *columns, separator=","):
    blocks = [np.reshape(column, (COUNT, -1)).tolist() for column in columns]
    rows = (
        [cell if isinstance(cell, str) else f"{cell:.7f}" for block in blocks for cell in block[n]]
        for n in range(COUNT)
    )
    return "".join(f"{line}\n" for line in [*([header] if header else []), *map(separator.join, rows)])


GYRO = table("time (s),gx (rad/s),gy (rad/s),gz (rad/s)", T, RATES)
QUATERNION = table("t,qw,qx,qy,qz", T, WXYZ)
BOTH = table("t,gyro_x,gyro_y,gyro_z,qw,qx,qy,qz", T, RATES, WXYZ)
