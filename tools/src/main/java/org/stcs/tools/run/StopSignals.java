package org.stcs.tools.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sun.misc.Signal;
import sun.misc.SignalHandler;

/**
 * Turns Ctrl-C, SIGTERM and SIGHUP into a request to stop. A second Ctrl-C or SIGTERM kills as usual. Users are
 * promised finished files, a summary and exit status 0 after the first. A shutdown hook cannot give that: it runs
 * alongside the hooks that close the journal and delete unfinished files, and cannot choose the exit status. The JVM
 * installs no handler for a signal that was ignored when it started, as SIGHUP is under nohup.
 */
final class StopSignals implements AutoCloseable {
    private static final List<String> KILL_IF_REPEATED = List.of("INT", "TERM");

    private final Map<String, SignalHandler> replaced = new HashMap<>();

    private StopSignals() {}

    static StopSignals calling(Runnable stop) {
        StopSignals signals = new StopSignals();
        for (String name : KILL_IF_REPEATED) {
            signals.install(name, received -> {
                KILL_IF_REPEATED.forEach(signals::restore);
                stop.run();
            });
        }
        // A second SIGHUP must not kill, because a closing terminal sends one from the shell and one from the kernel.
        signals.install("HUP", received -> stop.run());
        return signals;
    }

    private synchronized void install(String name, SignalHandler handler) {
        try {
            replaced.put(name, Signal.handle(new Signal(name), handler));
        } catch (IllegalArgumentException keptByTheJvm) {
            // With -Xrs, the user has asked that signals kill at once.
        }
    }

    private synchronized void restore(String name) {
        SignalHandler earlier = replaced.remove(name);
        if (earlier != null) {
            Signal.handle(new Signal(name), earlier);
        }
    }

    @Override
    public synchronized void close() {
        List.copyOf(replaced.keySet()).forEach(this::restore);
    }
}
