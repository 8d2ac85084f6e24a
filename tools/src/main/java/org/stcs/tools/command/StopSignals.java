package org.stcs.tools.command;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sun.misc.Signal;
import sun.misc.SignalHandler;

/**
 * Turns the first Ctrl-C or SIGTERM into a request to stop; a second one kills as usual. A shutdown hook would not do:
 * it runs alongside the hooks that close the journal and delete unfinished files, and cannot choose the exit status.
 */
final class StopSignals implements AutoCloseable {
    private final Map<Signal, SignalHandler> replaced = new HashMap<>();

    private StopSignals() {}

    static StopSignals calling(Runnable stop) {
        StopSignals signals = new StopSignals();
        signals.install(stop);
        return signals;
    }

    private synchronized void install(Runnable stop) {
        for (Signal signal : List.of(new Signal("INT"), new Signal("TERM"))) {
            try {
                replaced.put(signal, Signal.handle(signal, received -> {
                    close();
                    stop.run();
                }));
            } catch (IllegalArgumentException keptByTheJvm) {
                // With -Xrs, the user has asked that signals kill at once.
            }
        }
    }

    @Override
    public synchronized void close() {
        replaced.forEach(Signal::handle);
        replaced.clear();
    }
}
