"""Builds the jars, and puts them into the wheel."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

TOOLS = Path(__file__).resolve().parent.parent


class BuildWithJars(build_py):  # type: ignore[misc]
    def run(self) -> None:
        package = Path(self.build_lib, "stcs")
        # An earlier build may have left modules or jars that no longer exist.
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        subprocess.run(["sh", TOOLS / "build"], check=True)
        shutil.copytree(TOOLS / "target/lib", package / "java/lib")
        for name in "target/stcs.jar", "target/jvm.options", "src/dist/THIRD-PARTY.md", "../LICENSE":
            shutil.copy(TOOLS / name, package / "java")


setup(cmdclass={"build_py": BuildWithJars})
