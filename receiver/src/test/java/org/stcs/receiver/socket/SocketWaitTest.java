package org.stcs.receiver.socket;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SocketWaitTest {
    private static final long MILLI = 1_000_000;
    private static final long PAUSE = 12_000 * MILLI;

    /** With the kernel's overhead, the buffer holds four of these. */
    private static final int LENGTH = 1536;

    private final SocketWait wait = new SocketWait(4096);

    @Test
    void aReaderThatKeepsUpAddsNothing() {
        for (long start = 0; start < 1000 * MILLI; start += 20 * MILLI) {
            wait.foundEmpty(start);
            for (int datagram = 1; datagram <= 3; datagram++) {
                assertThat(wait.read(start + datagram * 6 * MILLI, LENGTH)).isZero();
            }
        }
    }

    @Test
    void afterAStallDatagramsCountFromItsStartUntilTheSocketIsEmpty() {
        wait.foundEmpty(MILLI);
        assertThat(wait.read(MILLI + PAUSE, LENGTH)).isEqualTo(PAUSE);
        assertThat(wait.read(2 * MILLI + PAUSE, LENGTH)).isEqualTo(PAUSE + MILLI);
        wait.foundEmpty(3 * MILLI + PAUSE);
        assertThat(wait.read(4 * MILLI + PAUSE, LENGTH)).isZero();
    }

    @Test
    void onlyOneBufferOfDatagramsCanHaveWaitedThroughAStall() {
        wait.foundEmpty(0);
        assertThat(wait.read(MILLI, LENGTH)).isZero();
        for (int datagram = 1; datagram <= 4; datagram++) {
            assertThat(wait.read(PAUSE + datagram * MILLI, LENGTH)).isEqualTo(PAUSE + (datagram - 1) * MILLI);
        }
        assertThat(wait.read(PAUSE + 5 * MILLI, LENGTH)).isEqualTo(4 * MILLI);
    }

    @Test
    void aReaderThatNeverCatchesUpShowsTheTimeThatAFullBufferTakes() {
        wait.foundEmpty(0);
        for (int datagram = 1; datagram <= 100; datagram++) {
            long waited = wait.read(datagram * MILLI, LENGTH);
            assertThat(waited).isBetween(datagram <= 4 ? 0 : 4 * MILLI, datagram <= 4 ? 0 : 8 * MILLI);
        }
    }
}
