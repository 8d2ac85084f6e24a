package org.stcs.tools.run;

import java.io.IOException;

/** Prints a live run's summary. It is called before the run restores the signal handlers, so a first Ctrl-C cannot cut it off. */
@FunctionalInterface
public interface SummaryPrinter<T> {
    void print(T summary) throws IOException;
}
