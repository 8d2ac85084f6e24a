"""What happens to the process that holds the JVM."""

import signal

START = """
    import os, sys
    import numpy as np
    import stcs
    link = {"antennas": 32, "subcarriers": 4, "training_length": 16, "pilot_seed": 1}
    y = np.ones((16, 4), complex)
"""


def test_a_first_estimate_prints_nothing(script):
    done = script(START + "    print(stcs.Estimator(link).kernel, stcs.Estimator(link).estimate(y).channel.shape)")
    assert done.stdout.startswith("simd")
    assert (done.returncode, done.stderr) == (0, "")


def test_a_missing_jdk_is_named_at_the_first_call_and_not_at_import(script, tmp_path):
    done = script(START + "    print('imported')\n    stcs.Estimator(link)", JAVA_HOME=str(tmp_path))
    assert done.stdout == "imported\n"
    assert f"stcs needs JDK 17 or later, but JAVA_HOME is {tmp_path}, which holds none" in done.stderr


def test_a_forked_child_is_told_why_and_can_still_do_other_work_and_exit(script):
    done = script(
        START
        + """
    import gc, warnings
    warnings.simplefilter("ignore", DeprecationWarning)
    estimator = stcs.Estimator(link)
    result = estimator.estimate(y)
    live = stcs.subscribe(f"aeron:ipc?stream-id={os.getpid()}")
    if os.fork() == 0:
        for use in lambda: estimator.estimate(y), lambda: stcs.Estimator(link), lambda: next(live):
            try:
                use()
            except RuntimeError as refusal:
                print(refusal)
        del estimator
        for _ in range(10):
            y = [y, np.ones(1 << 22)]
            gc.collect()
        sys.exit(7)
    print(os.waitstatus_to_exitcode(os.wait()[1]), estimator.estimate(y).block)
    """
    )
    assert done.stdout.count("cannot run after fork") == 3
    assert done.stdout.endswith("7 1\n")
    assert (done.returncode, done.stderr) == (0, "")


def test_workers_that_are_spawned_or_forked_before_any_call_have_their_own_jvm(script):
    done = script(
        START
        + """
    import multiprocessing
    def trial(seed):
        trace = stcs.simulate(link, blocks=1, seed=seed)
        return stcs.Estimator(link).estimate(trace.observations)
    if __name__ == "__main__":
        results = []
        for method in "spawn", "fork":
            with multiprocessing.get_context(method).Pool(1) as pool:
                results.append(pool.apply(trial, (2,)))
        for result in results:
            print(np.array_equal(result.channel, trial(2).channel) and result.link.to_dict()["antennas"] == 32)
    """
    )
    assert done.stdout == "True\nTrue\n", done.stderr


def test_python_exits_if_another_thread_started_the_jvm_and_a_subscription_is_open(script):
    done = script(
        START
        + """
    from concurrent.futures import ThreadPoolExecutor
    with ThreadPoolExecutor() as pool:
        estimator = pool.submit(stcs.Estimator, link).result()
    live = stcs.subscribe(f"aeron:ipc?stream-id={os.getpid()}")
    print(estimator.estimate(y).block)
    """
    )
    assert (done.stdout, done.returncode, done.stderr) == ("0\n", 0, "")


def test_signals_stay_with_python(script):
    done = script(
        START
        + """
    import signal, threading
    # A test that runs in the background inherits an ignored Ctrl-C.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    live = stcs.subscribe(f"aeron:ipc?stream-id={os.getpid()}")
    try:
        threading.Thread(target=os.kill, args=(os.getpid(), signal.SIGINT)).start()
        next(live)
    except KeyboardInterrupt:
        print("interrupted", stcs.Estimator(link).estimate(y).block, flush=True)
    os.kill(os.getpid(), signal.SIGTERM)
    next(live)
    """
    )
    assert (done.stdout, done.returncode) == ("interrupted 0\n", -signal.SIGTERM), done.stderr


def test_a_jvm_that_the_caller_started_is_used_and_slower_kernels_are_a_warning(script):
    done = script(
        START
        + """
    import jpype
    jpype.startJVM(classpath=["/usr/share/java/org.jpype.jar"] if jpype.__file__.startswith("/usr/lib/") else [])
    estimator = stcs.Estimator(link)
    print(estimator.kernel, estimator.estimate(y).channel.shape)
    """
    )
    assert done.stdout == "scalar (4, 32)\n", done.stderr
    assert "the slower scalar kernels will run" in done.stderr


def test_a_thousand_estimators_in_turn_fit_in_a_small_heap(script):
    done = script(
        START
        + """
    link = {"antennas": 256, "subcarriers": 32, "training_length": 103, "pilot_seed": 1}
    for _ in range(1000):
        stcs.Estimator(link)
    try:
        stcs.Estimator(link | {"antennas": 4096, "subcarriers": 4096})
    except MemoryError as refusal:
        print(refusal)
    """,
        STCS_JAVA_OPTS="-Xmx48m",
    )
    assert "STCS_JAVA_OPTS=-Xmx" in done.stdout, done.stderr
