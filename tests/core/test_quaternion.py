import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import expm
from scipy.spatial.transform import Rotation as SciPyRotation

from rotation_core import Quaternion, RotationError, rodrigues_terms

P, Q = (Quaternion(wxyz) for wxyz in np.random.default_rng(0).normal(size=(2, 50, 4)))
ONE, ZERO = Quaternion([1, 0, 0, 0]), Quaternion([0, 0, 0, 0])


def assert_same(actual, expected):
    assert_allclose((actual - expected).wxyz, 0, atol=1e-12)


def test_hamiltons_rules():
    i, j, k = (Quaternion.from_vector(vector) for vector in np.eye(3))
    for product in (i * i, j * j, k * k, i * j * k):
        assert product.wxyz.tolist() == [-1, 0, 0, 0]
    assert (j * i).xyzw.tolist() == [0, 0, -1, 0]


def test_norm_conjugate_and_inverse():
    assert_allclose((P * Q).norm(), P.norm() * Q.norm())
    assert_same((P * Q).conjugate(), Q.conjugate() * P.conjugate())
    assert_same(P * P.inverse(), ONE)
    assert_same(P / Q * Q, P)
    assert_same(1 / P, P.inverse())
    assert_allclose(P.normalised().norm(), 1)


def test_real_numbers_mix_in_on_either_side():
    assert (2 - np.float64(3) * Quaternion([1, 2, 3, 4]) / 2 + 1).wxyz.tolist() == [1.5, -3, -4.5, -6]
    assert (np.array([1.0, 2.0]) * ONE).real.tolist() == [1, 2]


@pytest.mark.parametrize("form", [Quaternion.as_complex_matrix, Quaternion.as_real_matrix])
def test_matrix_forms_keep_products_and_exponentials(form):
    assert_allclose(form(P * Q), form(P) @ form(Q), atol=1e-13)
    assert_allclose(form(P.exp()), expm(form(P)), atol=1e-11)


def test_matrix_forms_have_the_documented_layout():
    q = Quaternion([1, 2, 3, 4])
    assert q.as_complex_matrix().tolist() == [[1 + 2j, 3 + 4j], [-3 + 4j, 1 - 2j]]
    assert q.as_real_matrix().tolist() == [[1, 2, 3, 4], [-2, 1, -4, 3], [-3, 4, 1, -2], [-4, -3, 2, 1]]


def test_logarithm_and_powers():
    assert_same(P.log().exp(), P)
    assert_same(P**3, P * P * P)
    assert_same(P**0.5 * P**0.5, P)
    assert_same(P**-1, P.inverse())
    assert_allclose((-ONE).log().wxyz, [0, np.pi, 0, 0])
    assert (ZERO ** [0, 2]).real.tolist() == [1, 0]


def test_the_sandwich_turns_and_scales_by_the_squared_norm():
    turned = SciPyRotation.from_quat(P.xyzw).apply(Q.vector.copy())
    assert_allclose(P.sandwich(Q.vector), turned * P.norm()[:, None] ** 2, atol=1e-13)


def test_one_sided_products_turn_a_perpendicular_vector_by_the_full_angle():
    q, v = 2 * Quaternion([np.cos(0.7), 0, 0, np.sin(0.7)]), Quaternion.from_vector([1, 0, 0])
    assert_allclose((q * v).wxyz, [0, 2 * np.cos(0.7), 2 * np.sin(0.7), 0])
    assert_allclose((v * q).wxyz, [0, 2 * np.cos(0.7), -2 * np.sin(0.7), 0])


@pytest.mark.parametrize("operation", [ZERO.inverse, ZERO.log, ZERO.normalised, lambda: ZERO**-1])
def test_zero_is_refused(operation):
    with pytest.raises(RotationError, match="zero"):
        operation()


def test_rodrigues_terms_add_up_to_the_turned_vector():
    axis, angle, v = P.vector, 3 * P.real, Q.vector
    terms, n = rodrigues_terms(axis, angle, v), axis / np.linalg.norm(axis, axis=1, keepdims=True)
    turned = SciPyRotation.from_rotvec(n * angle[:, None]).apply(v.copy())
    assert_allclose(terms.parallel + terms.cos_term + terms.sin_term, turned, atol=1e-14)
    assert_allclose([terms.parallel + terms.perpendicular, terms.across], [v, np.cross(n, v)], atol=1e-14)


def test_the_stereographic_projection():
    unit = P.normalised()
    assert_allclose(P.stereographic(), unit.vector / (1 + unit.real[:, None]))
    with pytest.raises(RotationError, match="infinity"):
        (-ONE).stereographic()
