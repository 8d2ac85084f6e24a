package org.stcs.tools.experiment;

import static org.stcs.tools.report.Numbers.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.stcs.estimator.channel.ChannelModels;
import org.stcs.tools.experiment.Figure.Heat;
import org.stcs.tools.experiment.Figure.Panel;
import org.stcs.tools.experiment.Figure.Table;

/** One channel's power over angle and frequency, and over angle and delay. */
final class ChannelMaps {
    private static final double RANGE_DB = 40;
    private static final double MOST_OF_THE_POWER = 0.95;

    /** Beyond this many cells a map is slow to draw, and finer than its pixels. */
    private static final int MAX_CELLS = 1 << 18;

    private ChannelMaps() {}

    static Figure draw(Request request) {
        Channels channels = request.channels(ChannelModels.URBAN_MACRO);
        int antennas = channels.antennas();
        int subcarriers = channels.subcarriers();
        float[] channel = channels.truth(0);
        double[][] byAngle = new double[antennas][2 * subcarriers];
        DoubleFFT_1D acrossAntennas = new DoubleFFT_1D(antennas);
        for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
            int first = 2 * subcarrier * antennas;
            double[] row = IntStream.range(first, first + 2 * antennas)
                    .mapToDouble(i -> channel[i])
                    .toArray();
            acrossAntennas.complexForward(row);
            for (int angle = 0; angle < antennas; angle++) {
                System.arraycopy(row, 2 * angle, byAngle[(angle + antennas / 2) % antennas], 2 * subcarrier, 2);
            }
        }
        double[][] overFrequency = powers(byAngle);
        DoubleFFT_1D acrossSubcarriers = new DoubleFFT_1D(subcarriers);
        Arrays.stream(byAngle).forEach(row -> acrossSubcarriers.complexInverse(row, false));
        double[][] overDelay = powers(byAngle);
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

    private static double[][] powers(double[][] values) {
        return Arrays.stream(values)
                .map(row -> IntStream.range(0, row.length / 2)
                        .mapToDouble(i -> row[2 * i] * row[2 * i] + row[2 * i + 1] * row[2 * i + 1])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Shows the first columns of a very wide channel. Adds what it shows to {@code rows}. */
    private static Panel panel(String domain, String column, double[][] powers, List<List<String>> rows) {
        double peak =
                Arrays.stream(powers).flatMapToDouble(Arrays::stream).max().orElseThrow();
        int columns = Math.min(powers[0].length, MAX_CELLS / powers.length);
        int half = powers.length / 2;
        List<List<Double>> levels = new ArrayList<>();
        for (int angle = 0; angle < powers.length; angle++) {
            levels.add(Arrays.stream(powers[angle], 0, columns)
                    .mapToObj(power -> 10 * StrictMath.log10(Math.max(power / peak, 1e-20)))
                    .toList());
            for (int i = 0; i < columns; i++) {
                rows.add(List.of(
                        domain,
                        String.valueOf(angle - half),
                        String.valueOf(i),
                        fixed(levels.get(angle).get(i), 1)));
            }
        }
        return new Heat(
                domain, "angle bin", column, axis(-half, powers.length), axis(0, columns), levels, -RANGE_DB, 0);
    }

    private static List<Double> axis(int first, int count) {
        return IntStream.range(first, first + count).asDoubleStream().boxed().toList();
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
