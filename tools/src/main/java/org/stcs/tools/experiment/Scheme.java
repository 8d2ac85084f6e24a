package org.stcs.tools.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.stcs.estimator.ChannelEstimator;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.EstimatorSettings;
import org.stcs.estimator.Link;
import org.stcs.estimator.evolution.KnownSupportBound;
import org.stcs.estimator.evolution.StateEvolution;
import org.stcs.estimator.solver.Variant;

/**
 * An estimation scheme, a prediction or a bound. It gives one line of a figure.
 *
 * @param method how it is run, in a few words
 * @param key tells it from the others, and names its stored trials
 */
record Scheme(String algorithm, String method, String key, Function<Batch, List<Trial>> run) {
    static final String PREDICTED = "state evolution of ";
    static final String BOUND = "bound";
    private static final String EXTERNAL = "your estimates";

    /** Tells whether its results come from theory, and not from running an algorithm. */
    boolean predicts() {
        return method.startsWith(PREDICTED) || method.equals(BOUND);
    }

    String label() {
        return method.startsWith(PREDICTED) ? algorithm + " predicted" : algorithm;
    }

    /**
     * Release 1.0 stored the trials of a different estimator under the name stcs-plus. The " 2" in the key keeps them
     * from being reused.
     */
    private static Scheme of(String algorithm, String method, Function<Batch, List<Trial>> run) {
        return new Scheme(
                algorithm, method, algorithm + (settings(algorithm).modelsMotion() ? " 2, " : ", ") + method, run);
    }

    /** Wraps a user's own estimates, which have already been made for each trial. */
    static Scheme external(String label, BiFunction<Batch, Integer, float[]> estimates) {
        return new Scheme(
                label,
                EXTERNAL,
                label + ", " + EXTERNAL,
                batch -> IntStream.range(0, batch.channels().size())
                        .mapToObj(index -> batch.trial(index, estimates.apply(batch, index)))
                        .toList());
    }

    /** Returns the estimator's reason if the algorithm cannot take the link. */
    static Optional<String> refusal(String algorithm, Link link) {
        try {
            settings(algorithm).checkedFor(link);
            return Optional.empty();
        } catch (IllegalArgumentException refused) {
            return Optional.of(String.valueOf(refused.getMessage()));
        }
    }

    /** Trials are independent and have no carrier offset. */
    static EstimatorSettings settings(String algorithm) {
        return EstimatorSettings.defaults()
                .withAlgorithm(algorithm)
                .withWarmStart(false)
                .withOffsetCorrection(false)
                .withVariant(Variant.USUAL.withRating(false));
    }

    /**
     * Runs the algorithm as the receiver does: it learns its parameters and the noise, and stops by itself. Under
     * motion it also looks for a carrier offset, since the mean Doppler shift acts as one.
     */
    static Scheme blind(String algorithm) {
        return of(algorithm, "blind", batch -> {
            boolean moves = batch.scenario().moves();
            int blocks = batch.scenario().blocks();
            ChannelEstimator estimator = new ChannelEstimator(
                    batch.link(),
                    settings(algorithm).withOffsetCorrection(moves).withWarmStart(blocks > 1));
            Estimate estimate = new Estimate(batch.link());
            List<Trial> trials = new ArrayList<>();
            for (int i = 0; i < batch.channels().size(); i++) {
                if (moves) {
                    estimator.reset();
                }
                for (int at = i * blocks; at < (i + 1) * blocks; at++) {
                    estimator.estimate(
                            (long) batch.first() * blocks + at,
                            batch.observations().get(at),
                            estimate);
                }
                trials.add(batch.trial(i, estimate.channel()));
            }
            return trials;
        });
    }

    /** Scores the algorithm after each iteration. One that stops early keeps its last error. */
    static Scheme perIteration(String algorithm, String method, Variant variant, int iterations) {
        return of(algorithm, method, batch -> {
            Link link = variant.knownNoise()
                    ? batch.link().withNoiseVariance(batch.scenario().noiseVariance())
                    : batch.link();
            List<Trial> trials = new ArrayList<>();
            float[] curve = new float[iterations];
            Variant watching = variant.withRating(false)
                    .withWatcher((iteration, channel) ->
                            Arrays.fill(curve, iteration - 1, iterations, batch.nmse(trials.size(), channel)));
            ChannelEstimator estimator = new ChannelEstimator(
                    link,
                    settings(algorithm)
                            .withTolerance(0)
                            .withMaxIterations(iterations)
                            .withVariant(watching));
            Estimate estimate = new Estimate(link);
            for (int i = 0; i < batch.channels().size(); i++) {
                Arrays.fill(curve, Float.NaN);
                estimator.estimate(batch.first() + i, batch.observations().get(i), estimate);
                if (Float.isNaN(curve[0])) {
                    Arrays.fill(curve, batch.nmse(i, estimate.channel()));
                }
                trials.add(new Trial(batch.isDiverged(i, curve[iterations - 1]), curve.clone()));
            }
            return trials;
        });
    }

    /** Predicts {@link #perIteration} by state evolution, on the same channels. */
    static Scheme predicted(String algorithm, String method, Variant variant, int iterations) {
        EstimatorSettings settings =
                settings(algorithm).withMaxIterations(iterations).withVariant(variant);
        return of(
                algorithm,
                PREDICTED + method,
                batch -> forEachTrial(
                        batch,
                        new StateEvolution(batch.link(), settings, batch.channels())
                                .nmseDb(batch.scenario().trainingLength(), batch.snrDbOf(batch.channels()))));
    }

    /** Gives the NMSE of an LMMSE estimator that knows the support, as a horizontal line over that many iterations. */
    static Scheme knownSupport(int iterations) {
        return new Scheme(
                "known support",
                BOUND,
                "known support, " + BOUND,
                batch -> batch.channels().stream()
                        .map(channel -> {
                            double snrDb = batch.snrDbOf(List.of(channel));
                            float[] level = new float[iterations];
                            Arrays.fill(level, ratio(KnownSupportBound.nmseDb(batch.link(), List.of(channel), snrDb)));
                            return new Trial(false, level);
                        })
                        .toList());
    }

    private static float ratio(double decibels) {
        return (float) StrictMath.pow(10, decibels / 10);
    }

    /** State evolution gives a batch's mean, which then stands for each of its trials. */
    private static List<Trial> forEachTrial(Batch batch, double[] meanDb) {
        float[] nmse = new float[meanDb.length];
        for (int step = 0; step < nmse.length; step++) {
            nmse[step] = ratio(meanDb[step]);
        }
        return Collections.nCopies(batch.channels().size(), new Trial(false, nmse));
    }
}
