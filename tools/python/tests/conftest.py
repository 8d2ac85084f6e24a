"""The tests compare the package with the checkout's command line. They use whichever stcs is on Python's path."""

import json
import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

import stcs

ROOT = Path(__file__).resolve().parents[3]
LIMIT_SECONDS = 120


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def command():
    """Runs ./stcs, and returns what it printed."""

    def run(*arguments):
        words = [ROOT / "stcs", *map(str, arguments)]
        return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True, timeout=LIMIT_SECONDS).stdout

    return run


@pytest.fixture
def script(tmp_path):
    """Runs code in a Python of its own, for what a process can do only once."""

    def run(code, **environment):
        file = tmp_path / "script.py"
        file.write_text(textwrap.dedent(code))
        return subprocess.run(
            [sys.executable, file],
            cwd=tmp_path,
            env=os.environ | {"PYTHONPATH": str(Path(stcs.__file__).parents[1])} | environment,
            capture_output=True,
            text=True,
            timeout=LIMIT_SECONDS,
            check=False,
        )

    return run


@pytest.fixture
def small():
    return {"antennas": 32, "subcarriers": 8, "training_length": 20, "pilot_seed": 3, "pilot_hopping": True}


@pytest.fixture
def saved(tmp_path):
    """Writes a link file."""

    def save(link):
        path = tmp_path / "link.json"
        path.write_text(json.dumps(link))
        return path

    return save


@pytest.fixture(scope="session")
def shared():
    """The outside channel sets. Naming them in STCS_SHARED makes them compulsory."""
    named = os.environ.get("STCS_SHARED")
    path = Path(named or ROOT.parent / "shared")
    if named == "none" or not (named or path.is_dir()):
        pytest.skip("the outside channel sets are absent or were declined")
    return path
