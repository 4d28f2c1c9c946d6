"""Batches that are worked through in blocks."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation as SciPy

from rotation_core import Convention, Rotation, RotationError

RNG = np.random.default_rng(0)
Q, POINTS = RNG.normal(size=(3, 7001, 4)), RNG.normal(size=(7001, 3))
ZYX = Convention("zyx", "body")


def test_every_conversion_matches_scipy_and_is_contiguous():
    ours, theirs = Rotation.from_xyzw(Q), SciPy.from_quat(Q.reshape(-1, 4))
    matrices = theirs.as_matrix()
    for got, expected in (
        (ours.as_xyzw(), theirs.as_quat()),
        (ours.as_matrix(), matrices),
        (ours.as_euler(ZYX), theirs.as_euler("ZYX")),
        (Rotation.from_euler(ZYX, theirs.as_euler("ZYX")).as_matrix(), matrices),
        (Rotation.from_matrix(matrices).as_xyzw(), theirs.as_quat(canonical=True)),
        (ours.apply(POINTS), theirs.apply(np.tile(POINTS, (3, 1)))),
        ((ours @ ours[0, 0]).as_matrix(), matrices @ matrices[0]),
    ):
        assert got.flags.c_contiguous
        assert_allclose(got.reshape(expected.shape), expected, atol=2e-13)
    assert ours.apply(POINTS).shape == (3, 7001, 3)


@pytest.mark.parametrize(
    ("last", "cause"), [(np.diag([1, 1, -1]), "reflection"), (np.eye(3) * 1e200, "no rotation")]
)
def test_a_bad_matrix_in_the_last_block_is_refused(last, cause):
    with pytest.raises(RotationError, match=cause):
        Rotation.from_matrix([*[np.eye(3)] * 20_000, last])


def test_a_block_may_hold_quaternions_of_any_length_but_zero():
    q = np.tile([0.0, 3, 0, 4], (20_000, 1))
    q[-2:] *= [[1e-300], [1e300]]
    assert_allclose(Rotation.from_xyzw(q).as_wxyz(), np.tile([0.8, 0, 0.6, 0], (20_000, 1)))
    assert Rotation.from_wxyz(np.empty((0, 4))).shape == (0,)
    with pytest.raises(RotationError, match="zero"):
        Rotation.from_wxyz([*q, np.zeros(4)])
