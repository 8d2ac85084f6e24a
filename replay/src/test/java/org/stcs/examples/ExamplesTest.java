package org.stcs.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ExamplesTest {
    private static List<String> outputOf(Executable example) throws Throwable {
        PrintStream before = System.out;
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        System.setOut(new PrintStream(output, true, UTF_8));
        try {
            example.execute();
        } finally {
            System.setOut(before);
        }
        return output.toString(UTF_8).lines().toList();
    }

    @Test
    void estimateOneBlock() throws Throwable {
        assertThat(outputOf(() -> EstimateOneBlock.main(new String[0])))
                .containsExactly("reliable: true", "first antenna's gain: 1.0");
    }

    @Test
    @Tag("slow")
    void attachConsumer() throws Throwable {
        assertThat(outputOf(() -> AttachConsumer.main(new String[0])))
                .endsWith("precoding with block 4", "5 blocks estimated");
    }

    /** Each of two users gets half of the array's gain of 64. */
    @Test
    @Tag("slow")
    void liveReceiver() throws Throwable {
        assertThat(outputOf(() -> LiveReceiver.main(new String[0])))
                .endsWith(
                        "the first user's beam has a gain of 32 for that user and 0 for the other",
                        "20 blocks estimated in 2 streams");
    }
}
