package org.stcs.tools.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.stcs.tools.report.Numbers.plain;

import java.util.HexFormat;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** All trials of one point of a figure. They are drawn in batches, and a batch is identified by its first trial. */
record TrialSet(Scenario scenario, long seed, int trials) {
    /** This many trials share one estimator, and one line of the stored trials. */
    private static final int BATCH = 10;

    int[] batchStarts() {
        return IntStream.iterate(0, first -> first < trials, first -> first + BATCH)
                .toArray();
    }

    Batch batch(int first) {
        return Batch.draw(scenario, seed, first, end(first) - first);
    }

    /** Returns the key under which the batch is stored. Different batches have different keys. */
    String key(int first) {
        return key(first, end(first));
    }

    private int end(int first) {
        return Math.min(first + BATCH, trials);
    }

    private String key(int first, int end) {
        return scenario.key() + " seed=" + seed + " trials=" + first + ".." + (end - 1);
    }

    /** Returns the point's file name. Its checksum keeps estimates of other trials from being mistaken for these. */
    String name() {
        CRC32 checksum = new CRC32();
        checksum.update(key(0, trials).getBytes(UTF_8));
        return setting() + HexFormat.of().toHexDigits((int) checksum.getValue());
    }

    /** Returns the name without its checksum. */
    String setting() {
        return scenario.channels().label() + "_" + scenario.pilots().replace(' ', '-') + "_M"
                + scenario.trainingLength() + "_" + plain(scenario.snrDb()) + "dB_"
                + (scenario.moves() ? plain(scenario.speedKmh()) + "kmh_" : "");
    }

    /** Counts the blocks of all trials together. */
    long blocks() {
        return (long) trials * scenario.blocks();
    }
}
