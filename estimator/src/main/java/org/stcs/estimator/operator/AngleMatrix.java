package org.stcs.estimator.operator;

import org.stcs.estimator.algebra.SmallMatrix;
import org.stcs.estimator.link.AngleTransform;
import org.stcs.estimator.link.LinkModel;
import org.stcs.estimator.link.PilotTable;

/**
 * Stored pilots as they act on angles: {@code A = X diag(gains) F^H}, where {@code F} is the unitary transform from
 * antennas to angles. {@code X} and the gains are each scaled to unit mean power. Not for the hot path.
 */
final class AngleMatrix {
    private final LinkModel link;
    private final PilotTable table;
    private final AngleTransform transform;
    private final float[] gains;

    AngleMatrix(LinkModel link) {
        this.link = link;
        table = link.table();
        transform = new AngleTransform(link.array());
        gains = link.array().relativeGains();
    }

    /** The number of subcarriers that have pilots of their own, or 1. */
    int distinctSubcarriers() {
        return table.differsBySubcarrier() ? link.subcarriers().count() : 1;
    }

    /** Shape (M, N), for the subcarrier of that rank. */
    SmallMatrix of(int pattern, int rank) {
        int antennas = link.antennas();
        double scale = 1 / Math.sqrt(table.power() * link.array().elements());
        SmallMatrix matrix = new SmallMatrix(link.trainingLength(), antennas);
        float[] symbol = new float[2 * antennas];
        double[] row = new double[2 * antennas];
        for (int slot = 0; slot < link.trainingLength(); slot++) {
            table.symbol(pattern, slot, link.subcarriers().indexOfRank(rank), symbol);
            for (int at = 0; at < row.length; at += 2) {
                row[at] = (double) symbol[at] * gains[at] - (double) symbol[at + 1] * gains[at + 1];
                row[at + 1] = (double) symbol[at] * gains[at + 1] + (double) symbol[at + 1] * gains[at];
            }
            transform.forward(row);
            for (int angle = 0; angle < antennas; angle++) {
                int opposite = link.array().opposite(angle);
                matrix.set(slot, angle, scale * row[2 * opposite], scale * row[2 * opposite + 1]);
            }
        }
        return matrix;
    }
}
