package org.stcs.tools.profile;

import java.awt.BasicStroke;
import java.awt.Color;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.knowm.xchart.ChartEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.stcs.tools.experiment.Plots;
import org.stcs.tools.timing.Times;

/** Draws each stage's time against its percentile, with 90%, 99%, 99.9% and so on equally far apart. */
final class PercentilePlot {
    private static final int WIDTH = 900;
    private static final int HEIGHT = 520;
    private static final int POINTS_PER_NINE = 25;
    private static final double SHORTEST_MICROS = 0.1;

    /** The colours of the stages come first, in order, and then those of the totals. */
    private static final int[] COLOURS = {
        0x8c564b, 0x1f77b4, 0x17becf, 0xbcbd22, 0xff7f0e, 0x9467bd, 0x2ca02c, 0x000000, 0xe377c2
    };

    private PercentilePlot() {}

    /** {@link org.stcs.tools.host.LibrarySettings#prepareDrawing} must have succeeded. */
    static byte[] png(Profile profile) throws IOException {
        Plan plan = profile.plan;
        XYChart chart = new XYChart(WIDTH, HEIGHT);
        chart.setTitle(String.format(
                Locale.ROOT,
                "%,d blocks at %d x %,.0f slots a second, %s",
                profile.latencies.dueBlocks,
                plan.streams(),
                plan.slotsPerSecond(),
                plan.loopback() ? "over loopback" : "in process"));
        chart.setXAxisTitle("Percentile");
        chart.setYAxisTitle("Time, us");
        Plots.style(chart.getStyler());
        chart.getStyler().setYAxisLogarithmic(true);
        chart.getStyler().setXAxisLogarithmic(true);
        chart.getStyler().setXAxisTickLabelsFormattingFunction(PercentilePlot::percentile);
        // The axis ends at the first of those percentiles that is the slowest block.
        int nines = (int) Math.ceil(Math.log10((double) Math.max(profile.latencies.dueBlocks, 2)));
        int colour = 0;
        for (Map.Entry<String, Histogram> stage : profile.blocks.entrySet()) {
            draw(chart, stage.getKey(), nines, share -> Times.micros(stage.getValue(), share), COLOURS[colour++])
                    .setLineStyle(new BasicStroke(stage.getKey().startsWith(Latencies.TOTAL) ? 2.6f : 1.4f));
        }
        draw(chart, Profile.JITTER, nines, share -> Times.micros(profile.jitter, share), 0x7f7f7f)
                .setLineStyle(SeriesLines.DASH_DASH);
        draw(chart, "deadline", nines, share -> plan.deadlineNanos() / 1e3, 0xd62728)
                .setLineStyle(SeriesLines.DASH_DASH);
        return ChartEncoder.getBytes(chart, "png");
    }

    private static XYSeries draw(XYChart chart, String name, int nines, DoubleUnaryOperator microsAt, int colour) {
        double[] oneIn = IntStream.rangeClosed(0, nines * POINTS_PER_NINE)
                .mapToDouble(point -> Math.pow(10, (double) point / POINTS_PER_NINE))
                .toArray();
        double[] micros = Arrays.stream(oneIn)
                .map(rarity -> Math.max(microsAt.applyAsDouble(100 - 100 / rarity), SHORTEST_MICROS))
                .toArray();
        XYSeries series = chart.addSeries(name, oneIn, micros);
        series.setMarker(SeriesMarkers.NONE);
        series.setLineColor(new Color(colour));
        return series;
    }

    private static String percentile(double oneIn) {
        return BigDecimal.valueOf(100 - 100 / oneIn)
                        .setScale(6, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString()
                + "%";
    }
}
