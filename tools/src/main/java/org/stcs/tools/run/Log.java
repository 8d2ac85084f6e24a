package org.stcs.tools.run;

/** Takes lines for the user while a run goes on. Any thread may call it. */
@FunctionalInterface
public interface Log {
    void line(String text);

    default void warn(String warning) {
        line("warning: " + warning);
    }
}
