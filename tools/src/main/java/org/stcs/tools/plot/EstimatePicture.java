package org.stcs.tools.plot;

import java.awt.Rectangle;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.tools.plot.Canvas.Anchor;
import org.stcs.tools.plot.Canvas.Style;

/**
 * One block's estimate over angle and delay, beside any truth and the error, on one colour scale. A planar array gets a
 * row of maps for each of its axes.
 */
public final class EstimatePicture {
    private static final List<String> TITLES = List.of("Estimate", "Truth", "Error, after aligning the phase");
    private static final int LONE_WIDTH = 760;
    private static final int WIDTH = 500;
    private static final int HEIGHT = 395;
    private static final int MARGIN = 18;
    private static final int LINE_HEIGHT = 18;
    private static final int USUAL_LOWEST_DB = -40;
    private static final int LOWEST_DB = -80;

    /** If the error is small, the colour scale extends this far below the error's peak. */
    private static final int ERROR_RANGE_DB = 18;

    /** As in the estimator, the last eighth of the taps stands for negative delays. */
    private static final int EARLY_PART = 8;

    private static final int SPARE_TAPS = 4;

    private final Link link;
    private final List<float[]> channels;
    private final @Nullable EstimateError error;

    /** Both are complex and finite, of shape (R, outputs, N). The truth, or without one the estimate, is not zero. */
    public EstimatePicture(Link link, float[] estimate, float @Nullable [] truth) {
        this.link = link;
        if (truth == null) {
            error = null;
            channels = List.of(estimate);
        } else {
            error = new EstimateError(estimate, truth);
            channels = List.of(estimate, truth, error.aligned);
        }
    }

    /** Returns both NMSEs in words, if there is a truth. */
    public Optional<String> scores() {
        return Optional.ofNullable(error).map(EstimateError::scores);
    }

    /** Returns the content of a PNG file, which needs fonts, or of an SVG file. */
    public byte[] draw(String heading, boolean svg) throws IOException {
        AngleDelayMap horizontal = AngleDelayMap.horizontal(link);
        List<List<HeatPlot>> rows = link.arrayRows() == 1
                ? List.of(maps(horizontal, "angle from broadside, degrees"))
                : List.of(
                        maps(horizontal, "horizontal angle (along a row), degrees"),
                        maps(AngleDelayMap.vertical(link), "vertical angle (along a column), degrees"));
        List<String> notes = notes(horizontal.delays);
        int width = channels.size() == 1 ? LONE_WIDTH : WIDTH;
        int top = 2 * LINE_HEIGHT;
        int bottom = top + rows.size() * HEIGHT;
        int height = bottom + (notes.size() + 1) * LINE_HEIGHT;
        Canvas canvas =
                svg ? new SvgCanvas(channels.size() * width, height) : new PngCanvas(channels.size() * width, height);
        String scored = heading + scores().map(scores -> ": " + scores).orElse("");
        canvas.text(scored, MARGIN, LINE_HEIGHT + 4, Anchor.START, Style.TITLE);
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < channels.size(); column++) {
                rows.get(row)
                        .get(column)
                        .draw(canvas, new Rectangle(column * width, top + row * HEIGHT, width, HEIGHT));
            }
        }
        for (int line = 0; line < notes.size(); line++) {
            canvas.text(notes.get(line), MARGIN, bottom + (line + 1) * LINE_HEIGHT, Anchor.START, Style.TICK);
        }
        return canvas.encode();
    }

    private List<String> notes(DelayGrid delays) {
        List<String> summed = new ArrayList<>();
        if (link.arrayRows() > 1) {
            summed.add("the other axis of the " + link.arrayRows() + " x " + link.arrayColumns() + " array");
        }
        if (link.polarisations() > 1) {
            summed.add("2 polarisations");
        }
        if (link.receiveAntennas() > 1) {
            summed.add(link.receiveAntennas() + " receive antennas");
        }
        List<String> notes = new ArrayList<>();
        notes.add("Power in dB under the peak. Angles are for half-wavelength spacing."
                + (link.calibration().isPresent() ? " The calibration is divided out." : ""));
        if (!summed.isEmpty()) {
            notes.add("Summed over " + String.join(", ", summed) + ".");
        }
        long used = IntStream.of(delays.places)
                .filter(place -> place != DelayGrid.LEFT_OUT)
                .count();
        if (used < link.outputs()) {
            notes.add("The band's gaps are too wide, so the maps use " + used + " of its " + link.outputs()
                    + " subcarriers.");
        }
        return notes;
    }

    private List<HeatPlot> maps(AngleDelayMap map, String angleLabel) {
        List<double[][]> powers = channels.stream().map(map::overDelay).toList();
        double peak = powers.stream().mapToDouble(AngleDelayMap::peak).max().orElseThrow();
        int lowestDb = error == null ? USUAL_LOWEST_DB : lowestDb(AngleDelayMap.peak(powers.get(2)) / peak);
        int[] taps = shownTaps(powers, peak * Math.pow(10, lowestDb / 10.0));
        Axis angles = map.angles == 1
                ? new Axis("one antenna, so no angles", List.of())
                : Axis.angles(angleLabel, 2 * map.angles);
        Axis delays = delayAxis(map.delays, taps);
        return IntStream.range(0, powers.size())
                .mapToObj(at ->
                        new HeatPlot(TITLES.get(at), angles, delays, levelsDb(powers.get(at), peak, taps), lowestDb))
                .toList();
    }

    private static int lowestDb(double errorPeak) {
        double wanted = 10 * Math.floor((10 * Math.log10(errorPeak) - ERROR_RANGE_DB) / 10);
        return (int) Math.max(LOWEST_DB, Math.min(wanted, USUAL_LOWEST_DB));
    }

    /**
     * Lists the taps to show in rising order, with early ones negative. Taps at either end that are blank in every map
     * are left out.
     */
    private static int[] shownTaps(List<double[][]> powers, double weakest) {
        int taps = powers.get(0)[0].length;
        int earliest = -(taps / EARLY_PART);
        var visible = IntStream.range(earliest, earliest + taps)
                .filter(tap -> tap == 0
                        || powers.stream()
                                .flatMap(Arrays::stream)
                                .anyMatch(angle -> angle[Math.floorMod(tap, taps)] > weakest))
                .summaryStatistics();
        int spare = Math.max(SPARE_TAPS, (visible.getMax() - visible.getMin()) / 10);
        return IntStream.range(
                        Math.max(visible.getMin() - spare, earliest),
                        Math.min(visible.getMax() + spare + 1, earliest + taps))
                .toArray();
    }

    /**
     * Each angle bin gets two cells. The bin at -90 degrees is also the one at 90, so half of it is drawn at each end.
     */
    private static double[][] levelsDb(double[][] power, double peak, int[] taps) {
        int bins = power.length;
        return IntStream.range(0, 2 * bins)
                .mapToObj(half -> power[(half + 1 - bins % 2) / 2 % bins])
                .map(angle -> IntStream.of(taps)
                        .mapToDouble(tap -> angle[Math.floorMod(tap, angle.length)])
                        .map(cell -> cell == 0 ? Double.NEGATIVE_INFINITY : 10 * Math.log10(cell / peak))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static Axis delayAxis(DelayGrid grid, int[] taps) {
        double micros = 1e6 * grid.spanSeconds / grid.taps;
        if (grid.bandTaps == 1) {
            return new Axis("one subcarrier, so no delays", List.of());
        }
        return micros > 0 && Double.isFinite(micros)
                ? Axis.linear("delay, \u00b5s", taps[0], taps.length, micros)
                : Axis.linear("delay, taps", taps[0], taps.length, (double) grid.bandTaps / grid.taps);
    }
}
