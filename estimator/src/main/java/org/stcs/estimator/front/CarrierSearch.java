package org.stcs.estimator.front;

import org.stcs.estimator.solver.Setup;
import org.stcs.estimator.solver.Training;

/**
 * Looks for the carrier offset in one block, knowing nothing of the channel but that it is sparse. Trials go outwards
 * from the offset in use, half a cycle a block apart, and end at the first {@link Peakiness} that cannot be chance.
 */
final class CarrierSearch {
    /** Trials on either side. They cover every offset up to M = 256. */
    private static final int MAX_REACH = 256;

    /** How often a channel with no structure may yield an offset. */
    private static final double FALSE_ALARM = 1e-3;

    private static final double MIN_STANDARD_ERRORS = 5.5;
    private static final int MIN_SLOTS = 8;

    /** Trials on either side of a peak that still belong to it. */
    private static final int LOBE = 2;

    /** Pilot rows in even steps make exact copies of a peak. A farther one must win by more than rounding. */
    private static final double TIE = 1e-3;

    /** After searches that found nothing, the most blocks to let pass before the next one. */
    private static final int MAX_REST = 16;

    /** A change in power by this factor may be a new signal, and ends the rest. */
    private static final double NEW_SIGNAL = 2;

    /** The least weight of the newest search in the evidence. */
    private static final double MIN_EVIDENCE_STEP = 0.2;

    private final Peakiness peakiness;
    private final int antennas;
    private final double spacing;
    private final int reach;
    private final double[] values;

    /** The mean of the searches that found nothing. A peak too weak for one block stands out there. */
    private final double[] evidence;

    private double evidenceCentre;
    private boolean locked;
    private int failures;
    private int rest;
    private double searchedPower;
    private double offset;

    CarrierSearch(Setup setup) {
        peakiness = setup.share(Peakiness.class, () -> new Peakiness(setup));
        antennas = setup.antennas();
        spacing = 0.5 / setup.trainingLength();
        reach = Math.min(setup.trainingLength() - 1, MAX_REACH);
        values = setup.share(double[].class, () -> new double[2 * reach + 1]);
        evidence = new double[values.length];
    }

    void forget() {
        confirm();
        locked = false;
    }

    /** Takes note that the offset in use has proved right. */
    void confirm() {
        locked = true;
        failures = 0;
        rest = 0;
    }

    /** Whether to search this block, given whether the carried state explains it. */
    boolean isDue(Training training, boolean familiar) {
        if (training.rows < MIN_SLOTS || (locked && familiar)) {
            return false;
        }
        boolean newSignal = training.power > NEW_SIGNAL * searchedPower || NEW_SIGNAL * training.power < searchedPower;
        return newSignal || --rest < 0;
    }

    /** Returns whether the block has an {@link #offset} that is not the held one. */
    boolean findsAnother(Training training, double held) {
        peakiness.load(training);
        int best = scan(training, held);
        if (!locked) {
            best = highest(values);
            locked = standsOut(values, best, training.rows);
        }
        if (!locked) {
            best = addEvidence(held);
            locked = standsOut(evidence, best, training.rows);
        }
        searchedPower = training.power;
        failures = locked ? 0 : Math.min(failures + 1, MAX_REST);
        rest = Math.min(failures * failures / 4, MAX_REST);
        if (!locked || best == 0) {
            return false;
        }
        offset = summit(training, held + best * spacing, values[reach + best]);
        return true;
    }

    /** Makes trials until one locks by itself, and returns the best. */
    private int scan(Training training, double held) {
        double deviation = 2 / Math.sqrt(antennas);
        int best = 0;
        values[reach] = peakiness.at(training, held);
        locked = false;
        for (int ring = 1; ring <= reach && !locked; ring++) {
            for (int trial = -ring; trial <= ring; trial += 2 * ring) {
                values[reach + trial] = peakiness.at(training, held + trial * spacing);
                best = better(values, best, trial);
            }
            double peak = values[reach + best];
            locked = peak > deviation * threshold(2 * ring + 1, training.rows, 1)
                    && ring >= Math.abs(best) + sidelobeReach(peak, training.rows);
        }
        return best;
    }

    private int addEvidence(double held) {
        boolean continued = failures > 0 && Math.abs(held - evidenceCentre) < spacing / 2;
        double step = Math.max(1.0 / (failures + 1), MIN_EVIDENCE_STEP);
        evidenceCentre = continued ? evidenceCentre : held;
        for (int at = 0; at < values.length; at++) {
            evidence[at] = continued ? evidence[at] + step * (values[at] - evidence[at]) : values[at];
        }
        return highest(evidence);
    }

    private int highest(double[] trials) {
        int best = 0;
        for (int ring = 1; ring <= reach; ring++) {
            best = better(trials, better(trials, best, -ring), ring);
        }
        return best;
    }

    private int better(double[] trials, int nearer, int farther) {
        double toBeat = trials[reach + nearer];
        return trials[reach + farther] > toBeat + TIE * Math.abs(toBeat) ? farther : nearer;
    }

    /** In cycles per slot, to about a twentieth of a cycle a block. */
    double offset() {
        return offset;
    }

    /**
     * The standard errors that chance does not reach in that many trials. Its highest values come from a single angle
     * that happens to gather much of the energy, and such an angle's share follows a beta distribution. It
     * counts for less among many independent columns.
     */
    private double threshold(int trials, int rows, double columns) {
        double rarity = Math.log(antennas * trials / FALSE_ALARM);
        double spike = rows * (1 - Math.exp(-rarity / (rows - 1)));
        return Math.max(spike * spike / (2 * Math.sqrt(antennas * Math.sqrt(columns))), MIN_STANDARD_ERRORS);
    }

    /** In trials, how far away the highest possible peak, {@code M^2 / N}, could lie with this as its sidelobe. */
    private double sidelobeReach(double peak, int rows) {
        return 2 / Math.PI * Math.sqrt(rows / Math.sqrt(antennas * peak));
    }

    /** Taps that are independent of each other scatter less than one does. All the trials together show by how much. */
    private boolean standsOut(double[] trials, int best, int rows) {
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (int trial = -reach; trial <= reach; trial++) {
            if (Math.abs(trial - best) > LOBE) {
                sum += trials[reach + trial];
                squares += trials[reach + trial] * trials[reach + trial];
                count++;
            }
        }
        double mean = sum / count;
        double deviation = Math.sqrt(squares / count - mean * mean);
        double columns = Math.max(1, 4 / (antennas * deviation * deviation));
        return trials[reach + best] - mean > deviation * threshold(trials.length, rows, columns) * (1 + 8.0 / count);
    }

    /** The top of the parabola through a peak and its two flanks. */
    private double summit(Training training, double trial, double peak) {
        double below = peakiness.at(training, trial - spacing / 2);
        double above = peakiness.at(training, trial + spacing / 2);
        double bend = 2 * peak - below - above;
        double shift = bend > 0 ? (above - below) / (2 * bend) : Math.signum(above - below);
        return trial + Math.max(-1, Math.min(shift, 1)) * spacing / 2;
    }
}
