import inspect
import json
import pickle
import re
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import stcs


@pytest.fixture
def trace(small):
    return stcs.simulate(small, blocks=6, snr=20, frozen=True)


def estimate(link, y, **options):
    return stcs.Estimator(link, **options).estimate(y).channel


def test_one_block_has_no_axis_of_blocks_and_plain_numbers(trace):
    result = stcs.Estimator(trace.link).estimate(trace.observations[0])
    assert (result.channel.shape, result.channel.dtype) == ((8, 32), np.complex64)
    assert result.reliable is True
    assert (result.block, result.rows_used, result.warm_started) == (0, 20, False)
    assert result.predicted_nmse_db == pytest.approx(stcs.nmse_db(result, trace.truth[0]), abs=3)
    assert result.noise_variance == pytest.approx(np.mean(abs(trace.truth) ** 2) / 100, rel=0.5)
    assert len(result.paths) == 0


@pytest.mark.parametrize("algorithm", ["stcs-ds", "stcs-plus"])
def test_blocks_one_at_a_time_equal_all_at_once_and_a_reset_starts_afresh(trace, algorithm):
    estimator = stcs.Estimator(trace.link, algorithm)
    together = estimator.estimate(trace.observations)
    estimator.reset()
    for number, y in enumerate(trace.observations):
        alone, part = estimator.estimate(y), together[number]
        for name, value in vars(alone).items():
            assert np.asarray(value).tobytes() == np.asarray(getattr(part, name)).tobytes(), name
    assert together.warm_started[1:].all()
    assert together[1:3].block.tolist() == [1, 2]


def test_block_chooses_the_hopping_pilots_and_the_count_goes_on_from_it(trace):
    estimator = stcs.Estimator(trace.link)
    assert not estimator.estimate(trace.observations[3]).reliable
    assert estimator.estimate(trace.observations[3], block=np.int64(3)).reliable
    assert estimator.estimate(trace.observations[4:]).reliable.all()


def test_no_blocks_give_empty_arrays(trace):
    result = stcs.Estimator(trace.link).estimate(trace.observations[:0])
    assert (result.channel.shape, result.reliable.shape) == ((0, 8, 32), (0,))


@pytest.mark.parametrize(
    "form",
    [
        lambda y: y.astype(np.complex128),
        lambda y: y.astype(np.clongdouble),
        lambda y: y.astype(">c8"),
        np.asfortranarray,
        lambda y: np.repeat(y, 2, axis=2)[:, :, ::2],
        lambda y: y[:, ::-1].copy()[:, ::-1],
        lambda y: np.frombuffer(b"." + y.tobytes(), np.complex64, offset=1).reshape(y.shape),
        np.ndarray.tolist,
    ],
)
def test_any_complex_type_and_order(trace, form):
    assert np.array_equal(estimate(trace.link, form(trace.observations)), estimate(trace.link, trace.observations))


def test_results_are_fresh_and_the_input_is_untouched(trace):
    before = trace.observations.copy()
    estimator = stcs.Estimator(trace.link)
    first = estimator.estimate(trace.observations[0])
    kept = first.channel.copy()
    estimator.estimate(trace.observations[1]).channel[:] = 0
    assert np.array_equal(first.channel, kept)
    assert np.array_equal(trace.observations, before)


def test_a_masked_or_nan_slot_is_left_out_and_nothing_at_all_is_unreliable(trace):
    y = np.ma.array(trace.observations[0])
    y[4] = np.ma.masked
    masked = stcs.Estimator(trace.link).estimate(y)
    assert masked.rows_used == 19
    assert np.array_equal(masked.channel, estimate(trace.link, y.filled(np.nan)))
    nothing = stcs.Estimator(trace.link).estimate(np.full((20, 8), complex("nan")))
    assert not nothing.reliable
    assert not nothing.channel.any()


def test_the_keywords_are_the_options_of_replay(command, trace, small, saved, tmp_path):
    link = small | {"noise_variance": 0.0123}
    keywords = {"start": "cold", "iterations": 3, "tolerance": 0, "kernel": "scalar", "horizon": 1}
    keywords |= {"form": "printed", "noise": "known", "unreliable_above": -90.5}
    options = [word for name, value in keywords.items() for word in ("--" + name.replace("_", "-"), value)]
    np.save(tmp_path / "y.npy", trace.observations)
    replay = ["replay", tmp_path / "y.npy", "--link", saved(link), "--out", tmp_path / "h.npy", "--json"]
    summary = json.loads(command(*replay, *options, "--offset-correction", "off"))
    result = stcs.Estimator(link, offset_correction=False, **keywords).estimate(trace.observations)
    assert np.array_equal(result.channel, np.load(tmp_path / "h.npy"))
    assert summary["unreliable_blocks"] == np.count_nonzero(~result.reliable) == 6
    assert set(inspect.signature(stcs.Estimator).parameters) == {"link", "algorithm", "offset_correction", *keywords}


def test_stcs_plus_finds_a_path_where_it_is(small):
    link = small | {"subcarrier_spacing_hz": 1e5}
    channel = np.exp(2j * np.pi * (0.21 * np.arange(32) - 0.13 * np.arange(8)[:, None]))
    y = stcs.observe(link, np.broadcast_to(channel, (8, 8, 32)))
    y += np.random.default_rng(1).normal(0, 0.03, (8, 20, 16)).view(complex)
    result = stcs.Estimator(link, "stcs-plus").estimate(y)[-1]
    strongest = result.paths[0]
    assert strongest["power"] > 0.9
    assert (strongest["column_step"], strongest["delay"]) == pytest.approx((0.21, 0.13), abs=0.003)
    assert strongest["delay_s"] == pytest.approx(1.3e-6, rel=0.03)
    assert np.isnan(strongest["doppler_hz"])
    assert result.subcarrier_nmse_db.shape == (8,)


def test_a_fault_is_named_with_its_cure():
    link = {"antennas": 128, "subcarriers": 16, "training_length": 64, "pilot_seed": 1}
    swapped = stcs.simulate(link, blocks=4, snr=20, frozen=True).observations.conj()
    estimator = stcs.Estimator(link)
    assert (estimator.findings(), estimator.likely_cause()) == ([], None)
    assert not estimator.estimate(swapped).reliable.any()
    (finding,) = estimator.findings()
    assert finding.kind == "conjugated"
    assert "conjugate_samples" in finding.cure
    assert "conjugated" in estimator.likely_cause()
    estimator.reset()
    assert estimator.findings() == []
    assert stcs.Estimator(link | {"conjugate_samples": True}).estimate(swapped).reliable.all()


def test_threads_give_the_same_bits(trace):
    with ThreadPoolExecutor(4) as pool:
        channels = list(pool.map(lambda _: estimate(trace.link, trace.observations), range(8)))
    assert all(np.array_equal(channel, estimate(trace.link, trace.observations)) for channel in channels)


def test_a_result_can_be_pickled(trace):
    result = stcs.Estimator(trace.link).estimate(trace.observations)
    copy = pickle.loads(pickle.dumps(result))
    assert np.array_equal(copy.channel, result.channel)
    assert copy.link.to_dict() == trace.link.to_dict()


def test_nmse_agrees_with_replay(command, root):
    truth = root / "captures/drive.truth.npy"
    summary = json.loads(command("replay", root / "captures/drive", "--truth", truth, "--json"))
    trace = stcs.read(root / "captures/drive")
    result = stcs.Estimator(trace.link).estimate(trace.observations)
    assert stcs.nmse_db(result, np.load(truth)) == pytest.approx(summary["nmse_db"], abs=0.01)
    turned = np.load(truth) * np.exp(1j * np.arange(40))[:, None, None]
    assert stcs.nmse_db(result, turned, aligned=True) == pytest.approx(summary["aligned_nmse_db"], abs=0.01)
    with pytest.raises(ValueError, match="truth has shape"):
        stcs.nmse_db(result, turned[0])


@pytest.mark.parametrize(
    ("y", "block", "cause"),
    [
        (np.ones((8, 20), complex), None, "y has shape (8, 20), but the link needs (M, P) = (20, 8)"),
        (np.ones((20, 8, 5), complex), None, "it looks transposed"),
        (1j, None, "y has shape ()"),
        (np.ones((20, 8)), None, "must be an array of complex numbers, but its type is float64"),
        ("trace.npy", None, "must be an array of complex numbers"),
        ([[1j], [1j, 2j]], None, "must be an array of complex numbers"),
        (np.ones((20, 8), complex), -1, "block must be a whole number from 0 on, but is -1"),
        (np.ones((20, 8), complex), 1.5, "block must be a whole number"),
    ],
)
def test_bad_observations(small, y, block, cause):
    with pytest.raises(ValueError, match=re.escape(cause)):
        stcs.Estimator(small).estimate(y, block=block)


@pytest.mark.parametrize(
    ("keys", "options", "cause"),
    [
        ({}, {"algorithm": "magic"}, "algorithm must be one of stcs-ds"),
        ({}, {"start": "hot\n"}, "--start must be warm or cold, but is 'hot?'"),
        ({}, {"iterations": "many"}, "'many' is not an int"),
        ({}, {"noise": "known"}, "the link has no noise_variance"),
        ({"slot_offset": 3}, {}, "link: has slot_offset"),
    ],
)
def test_bad_options(small, keys, options, cause):
    with pytest.raises(ValueError, match=re.escape(cause)):
        stcs.Estimator(small | keys, **options)
