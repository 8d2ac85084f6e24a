import pickle
import re

import numpy as np
import pytest

import stcs

SIZES = {"antennas": 8, "subcarriers": 3, "training_length": 5}


def gaussian(*shape):
    return np.random.default_rng(5).normal(size=(*shape, 2)).astype(np.float32).view(np.complex64)[..., 0]


def test_pilots_follow_the_documented_generator():
    permutation, rows = [6, 3, 1, 4, 5, 7, 0, 2], [3, 1, 6]
    dft = np.fft.fft(np.eye(8), norm="ortho")
    link = SIZES | {"training_length": 3, "pilot_seed": 1, "pilot_hopping": True}
    assert stcs.pilots(link, block=5) == pytest.approx(dft[rows] @ dft[permutation], abs=1e-6)


@pytest.mark.parametrize("shape", [(5, 8), (5, 3, 8), (2, 5, 1, 8), (2, 5, 3, 8)])
def test_a_pilot_matrix_may_be_an_array_of_any_order(shape):
    matrix = gaussian(*shape)
    link = stcs.Link(SIZES | {"pilot_matrix": np.asfortranarray(matrix, complex), "receive_antennas": 2})
    last = matrix[1] if len(shape) == 4 else matrix
    assert np.array_equal(stcs.pilots(link, block=1), last.squeeze())
    assert np.array_equal(pickle.loads(pickle.dumps(link)).to_dict()["pilot_matrix"], matrix)
    channel = gaussian(2, 3, 8)
    expected = np.einsum("mpn,rpn->mrp", np.broadcast_to(last.reshape(5, -1, 8), (5, 3, 8)), channel)
    assert stcs.observe(link, channel, block=1) == pytest.approx(expected, abs=1e-4)


def test_numpy_values_ranges_and_large_seeds_are_taken_as_they_are():
    gains = gaussian(8)
    link = stcs.Link(
        {
            "antennas": np.int32(8),
            "subcarriers": 3.0,
            "training_length": 5,
            "pilot_seed": np.uint64(2**64 - 1),
            "pilot_hopping": np.True_,
            "array": (2, 4),
            "subcarrier_positions": np.array([-3, 0, 4]),
            "output_subcarriers": range(-3, 5),
            "calibration": gains.reshape(2, 4),
            "noise_variance": None,
        }
    )
    keys = link.to_dict()
    assert (link.observation_shape, link.channel_shape) == ((5, 3), (8, 8))
    assert (keys["pilot_seed"], keys["pilot_hopping"], keys["array"]) == (2**64 - 1, True, [2, 4])
    assert np.array_equal(np.array(keys["calibration"]).view(complex)[:, 0], gains)
    assert stcs.Link(keys).to_dict() == keys


def test_files_count_from_the_directory_that_python_is_in_now(tmp_path, monkeypatch, saved):
    stcs.Link(SIZES | {"pilot_seed": 1})
    monkeypatch.chdir(tmp_path)
    np.save("pilots Köln.npy", gaussian(5, 8))
    keys = SIZES | {"pilot_matrix": "pilots Köln.npy"}
    for link in keys, saved(keys).name:
        assert np.array_equal(stcs.pilots(link), gaussian(5, 8))


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        (SIZES | {"pilot_sed": 1}, "link: unknown key 'pilot_sed'; did you mean 'pilot_seed'?"),
        (SIZES, "link: the link lacks pilot_seed"),
        ({}, "link: the link lacks antennas"),
        (SIZES | {"pilot_seed": 1j}, "link: pilot_seed must be a whole number"),
        (SIZES | {"pilot_seed": float("nan")}, "link: pilot_seed must be a whole number"),
        (SIZES | {"pilot_matrix": gaussian(8, 5)}, "it looks transposed"),
        (SIZES | {"pilot_matrix": np.full((5, 8), np.nan)}, "link: "),
        (SIZES | {"pilot_matrix": [["a"]]}, "link: pilot_matrix must be an array of complex numbers"),
        (SIZES | {"pilot_matrix": 1}, "link: "),
        ("gone.yaml", "gone.yaml: no such file"),
        (256, "link must be a dict or the path of a link file"),
    ],
)
def test_a_bad_link_is_one_line(link, cause):
    with pytest.raises(ValueError, match=re.escape(cause)) as refusal:
        stcs.Link(link)
    assert "\n" not in str(refusal.value)
