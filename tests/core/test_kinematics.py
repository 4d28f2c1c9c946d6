import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation as SciPyRotation

from rotation_core import (
    Coning,
    Convention,
    Rotation,
    RotationError,
    integrate_gyro,
    integrate_rate,
    integrate_yaw_pitch_roll,
)
from tests.reference import to_scipy

ZYX = Convention("zyx", "body")
either_frame = pytest.mark.parametrize("frame", ["body", "space"])


@either_frame
def test_the_closed_form_has_the_angular_velocity_that_it_states(frame):
    motion, t, nudge = Coning([1.0, 0.3, -0.5], 2.0, frame), np.linspace(0, 3, 7), 1e-6
    before, after = to_scipy(motion.at(t - nudge)), to_scipy(motion.at(t + nudge))
    turn = before.inv() * after if frame == "body" else after * before.inv()
    assert_allclose(turn.as_rotvec() / (2 * nudge), motion.rate_at(t), atol=1e-8)


def error_at_two_seconds(method, frame, steps):
    motion, times = Coning([1.0, 0.3, -0.5], 3.0, frame), np.linspace(0, 2, steps + 1)
    if method == "angles":
        result = Rotation.from_euler(ZYX, integrate_yaw_pitch_roll(motion.rate_at, times, frame))
    elif method == "gyro":
        rates = motion.rate_at(times)
        result = integrate_gyro(times, rates if frame == "body" else motion.at(times).inverse().apply(rates))
    else:
        result = Rotation.from_wxyz(integrate_rate(motion.rate_at, times, frame, method).wxyz)
    return result.angle_to(motion.at(times)).max()


@either_frame
@pytest.mark.parametrize(
    ("method", "order"), [("euler", 1), ("angles", 1), ("exponential", 2), ("gyro", 2), ("rk4", 4)]
)
def test_order_of_convergence_on_a_coning_motion(frame, method, order):
    coarse, fine = (error_at_two_seconds(method, frame, steps) for steps in (101, 202))
    assert np.log2(coarse / fine) == pytest.approx(order, abs=0.1)


def test_forward_euler_s_norm_grows_unless_it_is_renormalised():
    rate, times = Coning([0, 0, 2], 0, "body").rate_at, np.arange(51) * 0.1
    assert_allclose(integrate_rate(rate, times, "body", "euler").norm(), 1.01 ** (np.arange(51) / 2))
    assert_allclose(integrate_rate(rate, times, "body", "euler", renormalise=True).norm(), 1)
    assert_allclose(integrate_rate(rate, times, "body", "exponential").norm(), 1)


def test_angle_rates_break_at_the_lock_where_the_quaternion_does_not():
    loop, times = Coning(np.radians([0, -60, 3]), 0, "body"), np.arange(61) * 0.05
    by_angles = Rotation.from_euler(ZYX, integrate_yaw_pitch_roll(loop.rate_at, times, "body")).angle_to(
        loop.at(times)
    )
    by_quaternion = Rotation.from_wxyz(integrate_rate(loop.rate_at, times, "body", "euler").wxyz).angle_to(
        loop.at(times)
    )
    assert by_angles[20] < 5e-3 and by_angles[-1] > 0.1 and by_quaternion[-1] < 1e-3


@pytest.mark.parametrize("count", [1, 2, 3, 8, 33])
def test_gyro_samples_match_a_plain_loop(count):
    rng = np.random.default_rng(count)
    times, rates, expected = (
        np.cumsum(rng.uniform(0, 0.2, count)),
        rng.normal(size=(count, 3)),
        [SciPyRotation.identity()],
    )
    for n in range(1, count):
        expected.append(
            expected[-1]
            * SciPyRotation.from_rotvec((rates[n] + rates[n - 1]) / 2 * (times[n] - times[n - 1]))
        )
    assert_allclose(
        integrate_gyro(times, rates).as_matrix(), [each.as_matrix() for each in expected], atol=1e-14
    )


def test_times_must_rise():
    with pytest.raises(RotationError, match="rising"):
        integrate_gyro([1, 0], np.zeros((2, 3)))
