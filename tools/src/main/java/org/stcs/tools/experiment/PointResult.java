package org.stcs.tools.experiment;

import static org.stcs.tools.report.Numbers.plain;

import java.util.List;

/** The trials of one scheme in one scenario. Those that diverged count in every statistic. */
record PointResult(Scenario scenario, Scheme scheme, List<Trial> trials) {
    /** This replaces an error of exactly zero, which has no value in dB. */
    private static final double FLOOR = 1e-20;

    /** Returns the number of iterations that were scored, or 1 if only the final estimate was. */
    int steps() {
        return trials.get(0).nmse().length;
    }

    /** Returns the SNR as text, such as "10 dB". */
    String snr() {
        return plain(scenario.snrDb()) + " dB";
    }

    long diverged() {
        return trials.stream().filter(Trial::diverged).count();
    }

    /** Returns the mean of the trials' NMSE ratios, in dB. */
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
