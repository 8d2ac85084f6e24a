package org.stcs.tools.experiment;

import static org.stcs.tools.report.Numbers.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.tools.experiment.Figure.Heat;
import org.stcs.tools.experiment.Figure.Panel;
import org.stcs.tools.experiment.Figure.Table;
import org.stcs.tools.plot.AngleDelayMap;
import org.stcs.tools.plot.Axis;
import org.stcs.tools.plot.HeatPlot;

/** One channel's power over angle and frequency, and over angle and delay. */
final class ChannelMaps {
    private static final int RANGE_DB = 40;
    private static final double MOST_OF_THE_POWER = 0.95;

    /** Beyond this many cells a map is slow to draw, and finer than its pixels. */
    private static final int MAX_CELLS = 1 << 18;

    private ChannelMaps() {}

    static Figure draw(Request request) {
        Channels channels = request.channels(ChannelModels.URBAN_MACRO);
        float[] channel = channels.truth(0);
        AngleDelayMap map = AngleDelayMap.horizontal(channels.link());
        double[][] overFrequency = map.overFrequency(channel);
        double[][] overDelay = map.overDelay(channel);
        List<List<String>> rows = new ArrayList<>();
        List<Panel> panels = List.of(
                panel("angle-frequency", "subcarrier", overFrequency, rows),
                panel("angle-delay", "tap", overDelay, rows));
        return new Figure(
                "One drop of the channel " + channels.label() + ", in dB under its peak.",
                2,
                panels,
                new Table(List.of("domain", "angle", "column", "power_db"), rows),
                new Table(
                        List.of("domain", "share of the coefficients that holds 95% of the power"),
                        List.of(
                                List.of("angle-frequency", share(overFrequency)),
                                List.of("angle-delay", share(overDelay)))),
                0,
                0);
    }

    /** Shows the first columns of a very wide channel. Adds what it shows to {@code rows}. */
    private static Panel panel(String domain, String column, double[][] powers, List<List<String>> rows) {
        double peak = AngleDelayMap.peak(powers);
        int columns = Math.min(powers[0].length, MAX_CELLS / powers.length);
        int half = powers.length / 2;
        double[][] levels = new double[powers.length][];
        for (int angle = 0; angle < powers.length; angle++) {
            levels[angle] = Arrays.stream(powers[angle], 0, columns)
                    .map(power -> 10 * StrictMath.log10(Math.max(power / peak, 1e-20)))
                    .toArray();
            for (int i = 0; i < columns; i++) {
                rows.add(List.of(domain, String.valueOf(angle - half), String.valueOf(i), fixed(levels[angle][i], 1)));
            }
        }
        return new Heat(new HeatPlot(
                domain, axis("angle bin", -half, powers.length), axis(column, 0, columns), levels, -RANGE_DB));
    }

    private static Axis axis(String label, int first, int count) {
        return Axis.listing(
                label,
                IntStream.range(first, first + count).asDoubleStream().boxed().toList());
    }

    private static String share(double[][] powers) {
        double[] rising =
                Arrays.stream(powers).flatMapToDouble(Arrays::stream).sorted().toArray();
        double needed = MOST_OF_THE_POWER * Arrays.stream(rising).sum();
        int count = 0;
        while (needed > 0) {
            needed -= rising[rising.length - ++count];
        }
        return fixed(100.0 * count / rising.length, 1) + "%";
    }
}
