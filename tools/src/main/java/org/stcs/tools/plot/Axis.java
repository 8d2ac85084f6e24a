package org.stcs.tools.plot;

import static org.stcs.tools.report.Numbers.plain;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One axis of a heat map. */
public record Axis(String label, List<Tick> ticks) {
    private static final int MAX_LISTED_TICKS = 11;
    private static final int MAX_ROUND_TICKS = 8;

    /** @param cell where it stands. A whole number is the middle of that cell. */
    record Tick(double cell, String text) {}

    /** Takes a value for each cell. The ticks are a power of two apart, so that the middle angle bin gets one. */
    public static Axis listing(String label, List<Double> values) {
        int stride = Math.max(Integer.highestOneBit((values.size() - 1) / MAX_LISTED_TICKS) * 2, 1);
        return new Axis(
                label,
                IntStream.iterate(0, cell -> cell < values.size(), cell -> cell + stride)
                        .mapToObj(cell -> new Tick(cell, plain(values.get(cell))))
                        .toList());
    }

    /** Cell {@code i} has the value {@code (first + i) * perCell}. The ticks are round numbers, at least a cell apart. */
    static Axis linear(String label, int first, int cells, double perCell) {
        double least = Math.max((double) cells / MAX_ROUND_TICKS, 1) * perCell;
        int exponent = (int) Math.floor(Math.log10(least));
        BigDecimal step = IntStream.of(1, 2, 5, 10)
                .mapToObj(factor -> BigDecimal.valueOf(factor, -exponent))
                .filter(round -> round.doubleValue() >= least)
                .findFirst()
                .orElse(BigDecimal.valueOf(20, -exponent));
        double stepCells = step.doubleValue() / perCell;
        return new Axis(
                label,
                IntStream.rangeClosed((int) Math.ceil((first - 0.5) / stepCells), (int)
                                Math.floor((first + cells - 0.5) / stepCells))
                        .mapToObj(count -> new Tick(
                                count * stepCells - first,
                                plain(step.multiply(BigDecimal.valueOf(count)).doubleValue())))
                        .toList());
    }

    /** Runs from -90 to 90 degrees, over cells that are evenly spaced in the sine of the angle. */
    static Axis angles(String label, int cells) {
        return new Axis(
                label,
                DoubleStream.of(-90, -45, -30, -15, 0, 15, 30, 45, 90)
                        .mapToObj(degrees ->
                                new Tick(cells * (1 + Math.sin(Math.toRadians(degrees))) / 2 - 0.5, plain(degrees)))
                        .toList());
    }
}
