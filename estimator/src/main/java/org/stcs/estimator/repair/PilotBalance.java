package org.stcs.estimator.repair;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.PilotTable;
import org.stcs.estimator.operator.Coverage;

/**
 * Whether a link's pilots give any channel about the same power in every slot, and on every subcarrier. A sweep of beams does
 * not, nor does a matrix whose rows differ in power, and there a strong slot or subcarrier is no sign of a fault.
 */
record PilotBalance(boolean bySlot, boolean bySubcarrier) {
    private static final double MAX_RATIO = 1.1;

    static PilotBalance of(LinkModel link) {
        return link.hasDftPilots()
                ? new PilotBalance(true, true)
                : link.shared(PilotBalance.class, "balance", () -> measure(link));
    }

    private static PilotBalance measure(LinkModel link) {
        PilotTable table = link.table();
        int columns = table.differsBySubcarrier() ? link.subcarriers().count() : 1;
        float[] weights = new float[2 * link.antennas()];
        boolean bySlot = true;
        boolean bySubcarrier = true;
        for (int pattern = 0; pattern < table.patterns(); pattern++) {
            double[] slots = new double[link.trainingLength()];
            double[] subcarriers = new double[columns];
            for (int at = 0; at < slots.length * columns; at++) {
                table.symbol(pattern, at / columns, at % columns, weights);
                for (float part : weights) {
                    slots[at / columns] += (double) part * part;
                    subcarriers[at % columns] += (double) part * part;
                }
            }
            Coverage coverage = Coverage.of(link, pattern);
            bySlot &= coverage.separatesOffset() && !coverage.isBeamSweep() && isEven(slots, true);
            bySubcarrier &= !coverage.isBeamSweep() && isEven(subcarriers, false);
        }
        return new PilotBalance(bySlot, bySubcarrier);
    }

    private static boolean isEven(double[] powers, boolean skipsEmpty) {
        DoubleSummaryStatistics range =
                Arrays.stream(powers).filter(power -> power > 0 || !skipsEmpty).summaryStatistics();
        return range.getMax() <= MAX_RATIO * range.getMin();
    }
}
