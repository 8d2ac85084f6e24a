import os
from concurrent.futures import ThreadPoolExecutor
from itertools import islice

import numpy as np
import pytest

import stcs


@pytest.fixture
def channel(monkeypatch):
    # On a busy machine, a subscriber may need more than the second that a publisher usually waits.
    monkeypatch.setenv("STCS_JAVA_OPTS", "-Dstcs.publish.patience=60")
    return f"aeron:ipc?stream-id={os.getpid()}"


def test_it_yields_each_users_estimates(command, channel, small, saved, tmp_path):
    link = saved(small | {"receive_antennas": 2})
    command("simulate", tmp_path / "cell", "--link", link, "--users", 2, "--blocks", 40, "--frozen")
    with stcs.subscribe(channel, idle_timeout=120) as live, ThreadPoolExecutor() as pool:
        replay = pool.submit(command, "replay", tmp_path / "cell", "--publish", channel)
        published = list(islice(live, 80))
        replay.result()
    assert live.missed == 0
    trace = stcs.read(tmp_path / "cell")
    results = [stcs.Estimator(trace.link).estimate(y) for y in trace.observations]
    assert sorted((item.stream, item.block) for item in published) == list(np.ndindex(2, 40))
    for item in published:
        result = results[item.stream][item.block]
        assert np.array_equal(item.channel, result.channel)
        assert (item.predicted_nmse_db, item.reliable) == (result.predicted_nmse_db, result.reliable)
    assert np.array_equal(stcs.precode(published[:1]), stcs.precode([results[published[0].stream][0]]))


def test_it_ends_when_nothing_more_comes(command, channel, small, saved, tmp_path):
    # With a single estimate, no pause of the publisher can end the subscription early.
    command("simulate", tmp_path / "cell", "--link", saved(small), "--blocks", 1)
    with stcs.subscribe(channel, idle_timeout=0.5) as live, ThreadPoolExecutor() as pool:
        replay = pool.submit(command, "replay", tmp_path / "cell", "--publish", channel)
        assert [item.block for item in live] == [0]
        replay.result()


def test_a_closed_subscription_is_empty(channel):
    live = stcs.subscribe(channel)
    live.close()
    live.close()
    assert list(live) == []


def test_bad_channels():
    with pytest.raises(ValueError, match="tcp"):
        stcs.subscribe("tcp://localhost")
    with pytest.raises(ValueError, match="idle_timeout"):
        stcs.subscribe(idle_timeout=0)
