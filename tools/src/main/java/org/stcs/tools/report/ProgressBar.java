package org.stcs.tools.report;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.DoubleSupplier;

/** One line that is redrawn from a thread of its own, so that the work it follows never writes to the terminal. */
public final class ProgressBar implements AutoCloseable {
    private static final int CELLS = 30;
    private static final int LINE_WIDTH = 60;
    private static final long REDRAW_MILLIS = 200;

    private final PrintWriter terminal;
    private final Timer timer = new Timer("stcs-progress", true);
    private boolean visible;

    ProgressBar(PrintWriter terminal, boolean visible) {
        this.terminal = terminal;
        this.visible = visible;
        draw("starting");
    }

    /** Java cannot tell whether standard error is a terminal, so the launcher sets a property. */
    public static boolean isTerminal() {
        return Boolean.getBoolean("stcs.terminal");
    }

    /** The bar draws nothing unless standard error is a terminal. */
    public static ProgressBar onTerminal(PrintWriter err) {
        return new ProgressBar(err, isTerminal());
    }

    /** {@code done} goes from 0 to 1. */
    public synchronized void follow(DoubleSupplier done) {
        if (!visible) {
            return;
        }
        long startNanos = System.nanoTime();
        TimerTask redraw = new TimerTask() {
            @Override
            public void run() {
                draw(line(done.getAsDouble(), (System.nanoTime() - startNanos) / 1e9));
            }
        };
        timer.schedule(redraw, REDRAW_MILLIS, REDRAW_MILLIS);
    }

    static String line(double done, double seconds) {
        int filled = (int) (done * CELLS);
        String bar = "[" + "#".repeat(filled) + "-".repeat(CELLS - filled) + "] " + (int) (100 * done) + "%";
        if (done == 0) {
            return bar;
        }
        long left = Math.round(seconds * (1 - done) / done);
        return bar + String.format(Locale.ROOT, ", %d:%02d left", left / 60, left % 60);
    }

    private synchronized void draw(String text) {
        if (visible) {
            terminal.print("\r" + text + " ".repeat(Math.max(LINE_WIDTH - text.length(), 0)));
            terminal.flush();
        }
    }

    @Override
    public synchronized void close() {
        timer.cancel();
        draw(" ".repeat(LINE_WIDTH) + "\r");
        visible = false;
    }
}
