import re
import zipfile

import numpy as np
import pytest

import stcs


def test_simulate_gives_the_bits_of_the_command_and_read_gives_them_back(command, small, saved, tmp_path):
    link = small | {"receive_antennas": 2}
    options = ["--channel", "cdl-c:100", "--blocks", 3, "--snr", 7.5, "--speed-kmh", 30, "--seed", 4, "--users", 2]
    command("simulate", tmp_path / "cell", "--link", saved(link), *options, "--drift")
    made = stcs.simulate(link, "cdl-c:100", blocks=3, snr=7.5, speed_kmh=30, seed=4, users=2, drift=True)
    read = stcs.read(tmp_path / "cell")
    assert made.observations.shape == (2, 3, 20, 2, 8)
    assert np.array_equal(made.observations, read.observations)
    assert np.array_equal(made.truth, np.load(tmp_path / "cell.truth.npy"))
    assert made.link.to_dict() == read.link.to_dict() != stcs.Link(link).to_dict()
    assert np.array_equal(stcs.read(tmp_path / "cell", stream=1, from_block=0).observations, made.observations[1])


def test_a_frozen_trace_is_the_pilots_through_the_truth_with_noise(small):
    trace = stcs.simulate(small, "scm-urban-macro", blocks=30, snr=13, drops=True)
    noise = trace.observations - stcs.observe(small, trace.truth)
    assert 10 * np.log10(np.mean(abs(trace.truth) ** 2) / np.mean(abs(noise) ** 2)) == pytest.approx(13, abs=0.3)


def test_read_takes_options_and_a_link_as_a_dict(small, tmp_path):
    y = stcs.simulate(small, blocks=3).observations
    np.savez(tmp_path / "two.npz", first=y * 0, second=y.transpose(2, 1, 0))
    trace = stcs.read(tmp_path / "two.npz", small, variable="second", axes="subcarriers,slots,blocks")
    assert np.array_equal(trace.observations, y)
    trace.observations[0] = 0


def test_read_applies_the_slot_offset_and_says_what_is_missing(small, tmp_path):
    y = stcs.simulate(small, blocks=3).observations
    np.save(tmp_path / "late.npy", y.reshape(-1, 8)[7:])
    with pytest.warns(UserWarning, match="late.npy: holds NaN for 7 missing slots"):
        trace = stcs.read(tmp_path / "late.npy", small | {"slot_offset": 7})
    assert np.array_equal(trace.observations[1:], y[1:])
    assert stcs.Estimator(trace.link).estimate(trace.observations).rows_used.tolist() == [13, 20, 20]


def test_a_journal_is_read_as_it_is_replayed(command, root, tmp_path):
    zipfile.ZipFile(root / "tools/src/test/resources/journal-v1.zip").extractall(tmp_path)
    journal = next(tmp_path.rglob("*.cq4")).parent
    command("convert", journal, tmp_path / "y.npy", "--stream", 0)
    with pytest.warns(UserWarning, match="stcs-journal.json") as said:
        trace = stcs.read(journal, stream=0)
    assert "was read without these: 11 duplicate, 3 malformed" in str(said[0].message)
    assert trace.observations.tobytes() == np.load(tmp_path / "y.npy").tobytes()


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("gone.npy", {}, "gone.npy: no such file"),
        ("markov.npy", {}, "does not say what its link is"),
        ("walk", {"varaible": "y"}, "did you mean --variable?"),
        ("walk", {"colour": 1}, "unknown option '--colour'"),
        ("walk", {"stream": 5}, "walk: holds no slots of stream 5"),
    ],
)
def test_a_bad_capture(root, name, options, cause):
    with pytest.raises(ValueError, match=re.escape(cause)):
        stcs.read(root / "captures" / name, **options)


@pytest.mark.parametrize(
    ("options", "cause"),
    [({"channel": "indoor"}, "indoor"), ({"blocks": 0}, "--blocks must be"), ({"snr": np.nan}, "--snr")],
)
def test_a_bad_simulation(small, options, cause):
    with pytest.raises(ValueError, match=cause):
        stcs.simulate(small, **options)
