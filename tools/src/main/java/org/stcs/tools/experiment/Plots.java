package org.stcs.tools.experiment;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.stcs.tools.experiment.Figure.Heat;
import org.stcs.tools.experiment.Figure.Line;
import org.stcs.tools.experiment.Figure.Lines;
import org.stcs.tools.experiment.Figure.Panel;
import org.stcs.tools.experiment.Figure.Point;
import org.stcs.tools.plot.Canvas;
import org.stcs.tools.plot.PngCanvas;

/** Draws a figure's panels into one PNG, with no display. */
public final class Plots {
    private static final int WIDTH = 560;
    private static final int LINES_HEIGHT = 380;
    private static final int HEAT_HEIGHT = 300;

    /** The axis ends here, so that a line which diverged does not flatten the others. */
    private static final double WORST_SHOWN_DB = 10;

    private static final List<String> COLOURED = List.of(
            "stcs-ds",
            "stcs-fs",
            "turbo-cs",
            "amp-nnspl-dd",
            "amp-nnspl-fd",
            "em-bg-amp",
            "dsamp",
            "lasso",
            "omp",
            "ls",
            "stcs-plus");

    /** The colours of those algorithms come first, in order, and then some for other lines, such as a user's. */
    private static final int[] COLOURS = {
        0xd62728, 0x1f77b4, 0x2ca02c, 0xff7f0e, 0x17becf, 0x9467bd, 0x8c564b, 0xe377c2, 0xbcbd22, 0x7f7f7f, 0x000080,
        0x000000, 0x006d5b, 0xc71585, 0xb8860b
    };

    private static final List<Marker> MARKERS = List.of(
            SeriesMarkers.CIRCLE,
            SeriesMarkers.SQUARE,
            SeriesMarkers.DIAMOND,
            SeriesMarkers.TRIANGLE_UP,
            SeriesMarkers.TRIANGLE_DOWN);

    private Plots() {}

    static byte[] png(Figure figure) throws IOException {
        List<Panel> panels = figure.panels();
        int columns = Math.min(figure.columns(), panels.size());
        int height = panels.get(0) instanceof Heat ? HEAT_HEIGHT : LINES_HEIGHT;
        Canvas picture = new PngCanvas(columns * WIDTH, (panels.size() + columns - 1) / columns * height);
        for (int i = 0; i < panels.size(); i++) {
            Rectangle place = new Rectangle(i % columns * WIDTH, i / columns * height, WIDTH, height);
            if (panels.get(i) instanceof Heat heat) {
                heat.plot().draw(picture, place);
            } else {
                picture.image(draw((Lines) panels.get(i)), place.x, place.y);
            }
        }
        return picture.encode();
    }

    private static BufferedImage draw(Lines panel) {
        XYChart chart = new XYChart(WIDTH, LINES_HEIGHT);
        chart.setTitle(panel.title());
        chart.setXAxisTitle(panel.across());
        chart.setYAxisTitle(panel.up());
        style(chart.getStyler());
        chart.getStyler().setMarkerSize(5);
        chart.getStyler().setXAxisLogarithmic(panel.logarithmic());
        chart.getStyler().setYAxisLogarithmic(panel.logarithmic());
        int others = 0;
        for (Line line : panel.lines()) {
            XYSeries series = chart.addSeries(
                    String.valueOf(chart.getSeriesCollection().size()),
                    line.points().stream().mapToDouble(Point::x).toArray(),
                    line.points().stream().mapToDouble(Point::y).toArray());
            series.setLabel(line.label());
            int known = COLOURED.indexOf(line.algorithm());
            int look = known >= 0 ? known : COLOURED.size() + others++ % (COLOURS.length - COLOURED.size());
            Color colour = new Color(COLOURS[look]);
            series.setLineColor(colour);
            series.setMarkerColor(colour);
            series.setMarker(line.dashed() ? SeriesMarkers.NONE : MARKERS.get(look % MARKERS.size()));
            series.setLineStyle(
                    line.dashed()
                            ? new BasicStroke(
                                    1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0)
                            : new BasicStroke(known < 0 ? 2.2f : 1.3f));
        }
        if (!panel.logarithmic()) {
            var levels = panel.lines().stream()
                    .flatMap(line -> line.points().stream())
                    .mapToDouble(Point::y)
                    .summaryStatistics();
            if (levels.getMax() > WORST_SHOWN_DB && levels.getMin() < WORST_SHOWN_DB - 1) {
                chart.getStyler().setYAxisMax(WORST_SHOWN_DB);
            }
        }
        return BitmapEncoder.getBufferedImage(chart);
    }

    /** Applies the style that all plots share. */
    public static void style(AxesChartStyler styler) {
        Font small = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
        styler.setLocale(Locale.ROOT);
        styler.setChartBackgroundColor(Color.WHITE);
        styler.setChartTitleFont(small.deriveFont(Font.BOLD, 13));
        styler.setAxisTitleFont(small.deriveFont(12f));
        styler.setAxisTickLabelsFont(small);
        styler.setLegendFont(small.deriveFont(10f));
        styler.setLegendPadding(4);
        styler.setLegendBorderColor(Color.WHITE);
        styler.setPlotGridLinesColor(new Color(0xdddddd));
        styler.setDecimalPattern("0.##");
    }
}
