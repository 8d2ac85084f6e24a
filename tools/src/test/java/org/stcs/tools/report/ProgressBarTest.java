package org.stcs.tools.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    @Test
    void showsTheShareDoneAndTheTimeLeft() {
        assertThat(ProgressBar.line(0.2, 20)).isEqualTo("[######------------------------] 20%, 1:20 left");
        assertThat(ProgressBar.line(0, 1)).endsWith("] 0%");
    }

    @Test
    void wipesItsLineOnATerminalAndIsSilentElsewhere() {
        StringWriter terminal = new StringWriter();
        new ProgressBar(new PrintWriter(terminal), true).close();
        assertThat(terminal.toString()).matches("\rstarting +\r +\r");

        StringWriter pipe = new StringWriter();
        new ProgressBar(new PrintWriter(pipe), false).close();
        assertThat(pipe.toString()).isEmpty();
    }
}
