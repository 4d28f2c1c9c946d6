"""Basilisk's and MATLAB's published values. Their matrices, and MATLAB's quatrotate, are passive."""

import numpy as np
from numpy.testing import assert_allclose

from rotation_core import Convention, Rotation, second_solution
from tests.reference import table


def test_basilisk():
    cases = table("basilisk")
    assert len(cases) == 27
    for case in cases:
        rotation = Rotation.from_matrix(np.transpose(case["dcm"]))
        if "quat_wxyz" in case:
            assert rotation.angle_to(Rotation.from_wxyz(case["quat_wxyz"])) < 1e-11
        if case["op"] == "dcm_to_euler":
            assert_allclose(rotation.as_euler(Convention(case["seq"], "body")), case["angles"], atol=1e-11)
        elif case["op"] == "euler_to_dcm":
            made = Rotation.from_euler(Convention(case["seq"], "body"), case["angles"])
            assert_allclose(made.as_matrix().T, case["dcm"], atol=1e-11)
        else:
            assert_allclose(rotation.as_rodrigues(), case["gibbs"], atol=1e-11)
            assert_allclose(rotation.as_mrp(), case["mrp"], atol=1e-11)
            assert_allclose(rotation.as_rotvec(), case["rotvec"], atol=1e-11)


def test_matlab():
    cases = table("matlab_docs")
    assert len(cases) == 11
    for case in cases:
        if case["op"] == "quatrotate":
            passive = Rotation.from_wxyz(case["quat_wxyz_unnormalised"]).inverse()
            assert_allclose(passive.apply(case["vector"]), case["result"], atol=1e-4)
            continue
        convention = Convention(case["seq"], "body")
        made = Rotation.from_euler(convention, case["angles"])
        if case["op"] == "angle2dcm":
            assert_allclose(made.as_matrix().T, case["dcm"], atol=1e-4)
        elif case["op"] == "eul2quat":
            assert_allclose(made.as_wxyz(), case["quat_wxyz"], atol=1e-4)
        else:
            principal = Rotation.from_wxyz(case["quat_wxyz"]).as_euler(convention)
            solutions = np.array([principal, second_solution(convention, principal)])
            assert np.abs(solutions - case["angles"]).max(axis=1).min() < 1e-4
