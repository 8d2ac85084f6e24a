"""Starts the JVM at the first call, and turns its exceptions into Python's."""

import functools
import gc
import os
import re
import subprocess
import threading
from collections.abc import Mapping
from pathlib import Path
from types import TracebackType
from typing import Any

import jpype
import jpype.config

_NEEDS_JDK = "stcs needs JDK 17 or later"
_starting = threading.Lock()
_forked = False


def bridge(name: str) -> Any:
    """Return a class of the Java package org.stcs.tools.bridge."""
    with _starting:
        _start()
    return jpype.JClass("org.stcs.tools.bridge." + name)


class _Calling:
    """Turns Java's exceptions into Python's. A generator in place of this class would slow each estimate."""

    def __enter__(self) -> None:
        if _forked:
            raise RuntimeError(
                "stcs cannot run after fork, because the JVM's threads are not copied;"
                " use threads, or multiprocessing.get_context('spawn')"
            )

    def __exit__(self, kind: object, failure: BaseException | None, trace: TracebackType | None) -> None:
        if not isinstance(failure, jpype.JException):
            return
        # The class is matched by name, since a call into Java would need more memory.
        if type(failure).__name__.endswith("OutOfMemoryError"):
            raise MemoryError("the JVM is out of memory; give it more, as in STCS_JAVA_OPTS=-Xmx4g") from None
        line = str(bridge("Bridge").line(failure))
        if bridge("Bridge").isBadInput(failure):
            raise ValueError(line) from None
        if isinstance(failure, jpype.JClass("java.io.IOException")):
            raise OSError(line) from None


calling = _Calling()


def options(keywords: Mapping[str, object]) -> list[str]:
    """Spell keywords as the command line's options. None leaves the default."""
    return [f"--{name.replace('_', '-')}={value}" for name, value in keywords.items() if value is not None]


def absolute(path: str | os.PathLike[str]) -> str:
    """Java does not follow os.chdir, so it is given absolute paths."""
    return str(Path(path).absolute())


@functools.cache
def _start() -> None:
    home = _home()
    if jpype.isJVMStarted():
        jpype.addClassPath(home / "stcs.jar")
    else:
        classpath = [str(home / "stcs.jar"), *filter(None, jpype.getClassPath().split(os.pathsep))]
        # Debian's JPype does not find its own jar.
        if os.path.realpath(jpype.__file__).startswith("/usr/lib/python3/dist-packages/"):
            classpath.append("/usr/share/java/org.jpype.jar")
        library = _library()
        try:
            jpype.startJVM(library, *_jvm_options(home), classpath=classpath, interrupt=False)
        except (RuntimeError, OSError, SystemError) as failure:
            raise RuntimeError(f"{_NEEDS_JDK}, and {library} did not start; check JAVA_HOME: {failure}") from None
        if threading.current_thread() is not threading.main_thread():
            # At exit the JVM would wait for this thread for ever. JPype attaches it again as a daemon.
            jpype.JClass("java.lang.Thread").detach()
    version = str(jpype.JClass("java.lang.System").getProperty("java.specification.version"))
    if float(version) < 17:
        raise RuntimeError(f"{_NEEDS_JDK}, but found version {version}; set JAVA_HOME")
    jpype.JClass("org.stcs.tools.bridge.Bridge").start()
    os.register_at_fork(after_in_child=_after_fork)


def _home() -> Path:
    """The directory with the jars. An installed package has its own, and a checkout builds them."""
    package = Path(__file__).resolve().parent
    if (package / "java").is_dir():
        return package / "java"
    tools = package.parent.parent
    build = subprocess.run(["sh", tools / "build"], stderr=subprocess.PIPE, text=True, check=False)
    if build.returncode:
        raise RuntimeError(build.stderr.strip())
    return tools / "target"


def _library() -> str:
    named = os.environ.get("JAVA_HOME")
    try:
        library: str = jpype.getDefaultJVMPath()
    except jpype.JVMNotFoundException:
        raise RuntimeError(f"{_NEEDS_JDK}, but found none; install one, or set JAVA_HOME") from None
    # JPype would ignore a wrong JAVA_HOME and silently take another JDK.
    if named and not os.path.realpath(library).startswith(os.path.realpath(named)):
        raise RuntimeError(f"{_NEEDS_JDK}, but JAVA_HOME is {named}, which holds none")
    return library


def _jvm_options(home: Path) -> list[str]:
    given = os.environ.get("STCS_JAVA_OPTS", "")
    # The serial collector starts no threads and returns memory predictably. The JVM refuses a second collector.
    chosen = re.search(r"\+Use\w*GC", given + os.environ.get("JAVA_TOOL_OPTIONS", ""))
    collector = [] if chosen else ["-XX:+UseSerialGC"]
    # -Xrs leaves Ctrl-C and the other signals to Python.
    return [f"-XX:VMOptionsFile={home / 'jvm.options'}", *collector, "-Xrs", *given.split()]


def _after_fork() -> None:
    """A child that never calls stcs must not hang in JPype's hooks, which wait for threads that it lacks."""
    global _forked
    _forked = True
    jpype.config.onexit = False
    gc.callbacks[:] = [hook for hook in gc.callbacks if getattr(hook, "__module__", "") != "_jpype"]
