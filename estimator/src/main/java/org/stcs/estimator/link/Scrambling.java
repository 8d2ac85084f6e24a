package org.stcs.estimator.link;

import java.util.Optional;

/**
 * Pilots that differ by subcarrier only through a sequence of phases, as a scrambled reference signal does:
 * {@code X[k, m, p] = c[k, m, p] X[k, m, 0]} with {@code |c| = 1}. Dividing the observations by {@code c} leaves a link with
 * common pilots and the same noise, on which more algorithms work, and work faster.
 */
public final class Scrambling {
    /** The share of a row's energy that the phase may leave unexplained. Rounding to float32 leaves far less. */
    private static final double TOLERANCE = 1e-9;

    /** The link with common pilots that remains once the phases are removed. */
    public final LinkModel common;

    /** {@code c}: complex, shape (K, M, P), in a slot's order. Not to be written. */
    public final float[] phases;

    private Scrambling(LinkModel common, float[] phases) {
        this.common = common;
        this.phases = phases;
    }

    /** Empty if the pilots are common already, or differ in any other way. */
    public static Optional<Scrambling> of(LinkModel link) {
        if (link.hasDftPilots() || !link.pilots().differsBySubcarrier()) {
            return Optional.empty();
        }
        Scrambling found = link.shared(Scrambling.class, "scrambling", () -> find(link));
        return found.phases.length == 0 ? Optional.empty() : Optional.of(found);
    }

    /** The link that an algorithm works on. */
    public static LinkModel removedFrom(LinkModel link) {
        return of(link).map(scrambling -> scrambling.common).orElse(link);
    }

    private static Scrambling find(LinkModel link) {
        PilotTable table = link.table();
        int slots = link.trainingLength();
        int subcarriers = link.subcarriers().count();
        float[] first = new float[2 * link.antennas()];
        float[] row = new float[first.length];
        float[] rows = new float[table.patterns() * slots * first.length];
        float[] phases = new float[2 * table.patterns() * slots * subcarriers];
        for (int index = 0; index < table.patterns() * slots; index++) {
            table.symbol(index / slots, index % slots, 0, first);
            System.arraycopy(first, 0, rows, index * first.length, first.length);
            for (int subcarrier = 0; subcarrier < subcarriers; subcarrier++) {
                table.symbol(index / slots, index % slots, subcarrier, row);
                if (!findPhase(first, row, phases, 2 * (index * subcarriers + subcarrier))) {
                    return new Scrambling(link, new float[0]);
                }
            }
        }
        return new Scrambling(link.sending(new PilotTable(table.patterns(), slots, 1, link.antennas(), rows)), phases);
    }

    /** Writes the phase that rotates {@code first} nearest to {@code row}, and says whether that is near enough. */
    private static boolean findPhase(float[] first, float[] row, float[] phases, int at) {
        double real = 0;
        double imaginary = 0;
        double energies = 0;
        for (int re = 0, im = 1; re < row.length; re += 2, im += 2) {
            real += (double) first[re] * row[re] + (double) first[im] * row[im];
            imaginary += (double) first[re] * row[im] - (double) first[im] * row[re];
            energies += (double) first[re] * first[re] + (double) first[im] * first[im];
            energies += (double) row[re] * row[re] + (double) row[im] * row[im];
        }
        double angle = Math.atan2(imaginary, real);
        phases[at] = (float) Math.cos(angle);
        phases[at + 1] = (float) Math.sin(angle);
        return energies - 2 * Math.hypot(real, imaginary) <= TOLERANCE * energies;
    }
}
