"""The estimator gives the bits of stcs replay. These tests run for each way of installing, and on each JDK."""

import json
import subprocess
import sys

import numpy as np
import pytest

import stcs


def assert_same_as_replay(command, folder, observations, link, algorithm):
    out = folder / "estimates.npy"
    summary = json.loads(
        command("replay", observations, "--link", link, "--algorithm", algorithm, "--out", out, "--json")
    )
    estimator = stcs.Estimator(link, algorithm)
    result = estimator.estimate(np.load(observations))
    assert estimator.kernel == summary["kernel"] != "scalar"
    assert result.channel.shape == np.load(out).shape
    assert result.channel.tobytes() == np.load(out).tobytes()
    assert np.count_nonzero(~result.reliable) == summary["unreliable_blocks"]
    predicted = 10 * np.log10(np.mean(10 ** (result.predicted_nmse_db / 10)))
    assert predicted == pytest.approx(summary["predicted_nmse_db"], abs=0.01)


@pytest.mark.parametrize("algorithm", ["stcs-ds", "stcs-plus"])
def test_the_papers_link(command, root, tmp_path, algorithm):
    captures = root / "captures"
    assert_same_as_replay(command, tmp_path, captures / "markov.npy", captures / "markov.link.json", algorithm)


@pytest.fixture(scope="module")
def ports(shared, tmp_path_factory):
    folder = tmp_path_factory.mktemp("ports")
    scene = ["make", "ports", shared / "rays/scm_urban_macro.npz", folder, "--drops", "1"]
    subprocess.run([sys.executable, "-B", shared / "reference/scenes.py", *scene], check=True)
    return folder


@pytest.mark.parametrize("algorithm", ["stcs-ds", "stcs-plus"])
def test_coded_ports_with_two_polarisations_and_four_receive_antennas(command, ports, tmp_path, algorithm):
    assert_same_as_replay(command, tmp_path, ports / "observations.npy", ports / "link.json", algorithm)
