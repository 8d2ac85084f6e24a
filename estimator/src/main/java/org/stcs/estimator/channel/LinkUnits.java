package org.stcs.estimator.channel;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import org.stcs.estimator.Link;

/** A link's timing and band in physical units, with the simulators' defaults for those that it does not state. */
public final class LinkUnits {
    /** The models count time in half frames of 5 ms, so that frozen blocks fall on whole numbers. */
    static final double HALF_FRAME_SECONDS = 5e-3;

    private static final double SLOT_RATE_HZ = 14_000;
    private static final int HALF_FRAME_SLOTS = 70;
    static final double WAVELENGTH_METRES = 299_792_458 / 2e9;

    /** By default the pilots span this bandwidth at any P: 512 subcarriers of 15 kHz, so a tap is always 130 ns. */
    private static final double BANDWIDTH_HZ = 7.68e6;

    private final Link link;
    private final long span;

    LinkUnits(Link link) {
        this.link = link;
        IntSummaryStatistics positions =
                Arrays.stream(link.subcarrierPositions()).summaryStatistics();
        long width = (long) positions.getMax() - positions.getMin();
        int steps = link.model().subcarriers().gridSize() - 1;
        span = steps == 0 ? 1 : width + width / steps;
    }

    /** The link, with the block period, slot rate and subcarrier spacing that a moving channel is simulated with. */
    public static Link stated(Link link) {
        LinkUnits units = new LinkUnits(link);
        return link.withBlockPeriod(units.periodSlots())
                .withSlotRateHz(link.slotRateHz().orElse(SLOT_RATE_HZ))
                .withSubcarrierSpacingHz(link.subcarrierSpacingHz().orElse(BANDWIDTH_HZ / units.span));
    }

    /** The largest Doppler rotation in a half frame, at a carrier of 2 GHz. */
    static double dopplerRadians(double speedKmh) {
        return 2 * Math.PI * speedKmh / 3.6 / WAVELENGTH_METRES * HALF_FRAME_SECONDS;
    }

    /** The slots from one block's start to the next's. */
    int periodSlots() {
        return link.blockPeriod().orElse(Math.max(link.trainingLength(), HALF_FRAME_SLOTS));
    }

    /** A frozen block takes no time, so its default period does not grow with M. */
    int frozenPeriodSlots() {
        return link.blockPeriod().orElse(HALF_FRAME_SLOTS);
    }

    double halfFrames(double slots) {
        return slots / link.slotRateHz().orElse(SLOT_RATE_HZ) / HALF_FRAME_SECONDS;
    }

    /** The band's width in positions, from the lowest pilot subcarrier to one grid step beyond the highest. */
    long span() {
        return span;
    }

    /** {@code -2 pi delay f}, where {@code f} is 0 at position 0. */
    double phase(double delaySeconds, int position) {
        double radiansPerHz = -2 * Math.PI * delaySeconds;
        return link.subcarrierSpacingHz().isPresent()
                ? radiansPerHz * link.subcarrierSpacingHz().getAsDouble() * position
                : radiansPerHz * BANDWIDTH_HZ * position / span;
    }
}
