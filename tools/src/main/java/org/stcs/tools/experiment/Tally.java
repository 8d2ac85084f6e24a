package org.stcs.tools.experiment;

import static org.stcs.tools.report.Numbers.plain;

import java.util.List;

/** All trials of one contender in one scene. Those that diverged are in every figure. */
record Tally(Scene scene, Contender contender, List<Trial> trials) {
    /** Stands for an error of exactly zero. */
    private static final double FLOOR = 1e-20;

    /** 1, or the number of iterations that were scored. */
    int steps() {
        return trials.get(0).nmse().length;
    }

    /** As in "10 dB". */
    String snr() {
        return plain(scene.snrDb()) + " dB";
    }

    long diverged() {
        return trials.stream().filter(Trial::diverged).count();
    }

    /** The mean of the ratios, in dB. */
    double meanDb(int step) {
        return decibels(trials.stream()
                .mapToDouble(trial -> trial.nmse()[step])
                .average()
                .orElseThrow());
    }

    double medianDb(int step) {
        double[] sorted = trials.stream()
                .mapToDouble(trial -> trial.nmse()[step])
                .sorted()
                .toArray();
        return decibels((sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2);
    }

    double finalDb() {
        return meanDb(steps() - 1);
    }

    private static double decibels(double ratio) {
        return 10 * StrictMath.log10(Math.max(ratio, FLOOR));
    }
}
