package org.stcs.tools.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.stcs.tools.report.Numbers.plain;

import java.util.HexFormat;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** All trials of one point of a figure. They are drawn in batches, each of which is known by its first trial. */
record TrialSet(Scene scene, long seed, int trials) {
    /** Trials that share one estimator, and one line of the ledger. */
    private static final int BATCH = 10;

    int[] firsts() {
        return IntStream.iterate(0, first -> first < trials, first -> first + BATCH)
                .toArray();
    }

    Batch batch(int first) {
        return Batch.draw(scene, seed, first, end(first) - first);
    }

    /** Differs wherever the batches do. */
    String key(int first) {
        return key(first, end(first));
    }

    private int end(int first) {
        return Math.min(first + BATCH, trials);
    }

    private String key(int first, int end) {
        return scene.key() + " seed=" + seed + " trials=" + first + ".." + (end - 1);
    }

    /** For a file. Its checksum keeps estimates of other trials from being taken for these. */
    String name() {
        CRC32 checksum = new CRC32();
        checksum.update(key(0, trials).getBytes(UTF_8));
        return setting() + HexFormat.of().toHexDigits((int) checksum.getValue());
    }

    /** The name without its checksum. */
    String setting() {
        return scene.channels().label() + "_" + scene.pilots().replace(' ', '-') + "_M" + scene.trainingLength() + "_"
                + plain(scene.snrDb()) + "dB_" + (scene.moves() ? plain(scene.speedKmh()) + "kmh_" : "");
    }

    /** Of all trials together. */
    long blocks() {
        return (long) trials * scene.blocks();
    }
}
