import numpy as np
import pytest

import stcs


@pytest.fixture
def channels():
    return np.random.default_rng(2).normal(size=(3, 4, 32)).view(complex)


def test_plain_channels_agree_with_the_formulas(channels):
    matched = channels.conj() / np.linalg.norm(channels, axis=2, keepdims=True) / np.sqrt(3)
    assert stcs.precode(channels, "mrt") == pytest.approx(matched, abs=1e-6)
    weights = stcs.precode(channels, noise_variance=0.5)
    for subcarrier in range(4):
        rows = channels[:, subcarrier]
        beams = (rows.conj().T @ np.linalg.inv(rows @ rows.conj().T + 3 * 0.5 * np.eye(3))).T
        beams /= np.linalg.norm(beams, axis=1, keepdims=True) * np.sqrt(3)
        assert weights[:, subcarrier] == pytest.approx(beams, abs=1e-5)


def test_results_give_the_bits_of_replay(command, small, saved, tmp_path):
    link = saved(small | {"receive_antennas": 2})
    command("simulate", tmp_path / "cell", "--link", link, "--users", 3, "--blocks", 2, "--snr", 20, "--frozen")
    command("replay", tmp_path / "cell", "--precoder", "rzf", "--weights", tmp_path / "w.npy")
    trace = stcs.read(tmp_path / "cell")
    results = [stcs.Estimator(trace.link).estimate(y) for y in trace.observations]
    assert np.array_equal(stcs.precode(result[-1] for result in results), np.load(tmp_path / "w.npy")[-3:])
    with pytest.raises(ValueError, match="choose one block"):
        stcs.precode(results)


def test_an_unreliable_user_gets_no_weights_unless_asked(small):
    y = stcs.simulate(small, blocks=1, snr=20, users=2, frozen=True).observations[:, 0]
    users = [stcs.Estimator(small).estimate(y[0]), stcs.Estimator(small, unreliable_above=-99).estimate(y[1])]
    with pytest.warns(UserWarning, match=r"users \[1\] are unreliable"):
        weights = stcs.precode(users)
    assert np.sum(abs(weights) ** 2, axis=(1, 2)) == pytest.approx([8, 0], abs=1e-4)
    assert stcs.precode(users, keep_unreliable=True)[1].any()


@pytest.mark.parametrize(
    ("change", "precoder", "cause"),
    [
        (lambda h: h, "dirty-paper", "must be mrt or rzf"),
        (lambda h: h[0], "rzf", "channels of one shape"),
        (lambda h: [], "rzf", "channels of one shape"),
        (lambda h: h * np.nan, "rzf", "NaN"),
        (lambda h: np.tile(h, (6, 1, 1)), "rzf", "at most 16 users"),
    ],
)
def test_bad_users(channels, change, precoder, cause):
    with pytest.raises(ValueError, match=cause):
        stcs.precode(change(channels), precoder)
