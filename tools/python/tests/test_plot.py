import re
import sys

import matplotlib.pyplot
import numpy as np
import pytest

import stcs

matplotlib.use("Agg")


@pytest.mark.parametrize(
    ("keys", "delay"),
    [
        ({}, 0.05 * 2 * 12),
        ({"subcarrier_spacing_hz": 1e4, "array": [2, 32]}, 0.05 / 1e4 * 1e6),
    ],
)
def test_the_peak_of_the_map_and_the_strongest_path_lie_on_the_wave(keys, delay):
    positions = np.arange(-12, 12, 2)
    link = {"antennas": 64, "subcarriers": 12, "training_length": 40, "pilot_seed": 1, **keys}
    link["subcarrier_positions"] = positions
    wave = np.exp(2j * np.pi * (-0.25 * np.arange(64) - 0.05 * positions[:, None]))
    y = stcs.observe(link, [wave] * 4) + np.random.default_rng(1).normal(0, 0.03, (4, 40, 24)).view(complex)
    axes = stcs.Estimator(link, "stcs-plus").estimate(y).plot()
    level = axes.images[0].get_array()
    left, right, bottom, top = axes.images[0].get_extent()
    cell = np.array([right - left, top - bottom]) / level.shape[::-1]
    peak = (left, bottom) + (np.array(np.unravel_index(level.argmax(), level.shape))[::-1] + 0.5) * cell
    assert np.all(abs(peak - (-0.25, delay)) < cell / 2)
    assert np.all(abs(axes.collections[0].get_offsets()[0] - (-0.25, delay)) < cell / 10)
    assert axes.get_title().startswith("Block 3: predicted NMSE")


def test_a_block_without_signal_is_drawn_and_called_unreliable(small):
    assert stcs.Estimator(small).estimate(np.zeros((20, 8), complex)).plot().get_title().endswith("unreliable")


def test_without_matplotlib_it_says_so(small, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match="needs Matplotlib"):
        stcs.Estimator(small).estimate(np.ones((20, 8), complex)).plot()


@pytest.mark.filterwarnings("ignore:.*cannot (be )?show")
def test_the_manuals_page_plots_what_it_says(root):
    (code,) = re.findall(r"```python\n(.*?)```", (root / "docs/python.md").read_text(), re.DOTALL)
    names = {}
    matplotlib.pyplot.close("all")
    exec(code, names)
    frozen, moving = (line.get_ydata() for line in matplotlib.pyplot.figure(1).axes[0].lines)
    assert moving[-1] < min(moving[0], frozen[-1]) - 3
    assert matplotlib.pyplot.figure(2).axes[0].collections
