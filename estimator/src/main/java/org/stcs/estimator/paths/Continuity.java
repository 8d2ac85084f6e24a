package org.stcs.estimator.paths;

/**
 * Whether the paths turn within a block as they do from block to block. They do not if blocks are frozen, or if the link's
 * block period is wrong. If they do, the turn gives each Doppler shift far more exactly than one block can.
 */
final class Continuity {
    /** One over the variance of the slope, below which it says nothing. */
    private static final double MIN_INFORMATION = 6;

    /** The least variance of a turn, in radians squared. */
    private static final double MIN_TURN_VARIANCE = 1e-5;

    private final double period;
    private boolean holds;

    /** What the shifts within a block have in common beyond the turns, as after a jump in phase between blocks. */
    private double common;

    Continuity(double period) {
        this.period = period;
    }

    /** Regresses the paths' own Doppler shifts on those from their turns. The slope is 1 if they agree, and 0 if blocks are frozen. */
    void test(PathList paths) {
        double weights = Double.MIN_NORMAL;
        double turns = 0;
        double shifts = 0;
        double squares = 0;
        double products = 0;
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            double weight = path.age > 1 ? 1 / (path.ownDopplerVariance + variance(path)) : 0;
            double turn = fromTurn(path);
            double shift = path.ownStep[Axes.DOPPLER];
            weights += weight;
            turns += weight * turn;
            shifts += weight * shift;
            squares += weight * turn * turn;
            products += weight * turn * shift;
        }
        double information = squares - turns * turns / weights;
        double slope = (products - turns * shifts / weights) / information;
        holds = information > MIN_INFORMATION && slope > 0.6 && slope < 1.4;
        double apart = (shifts - turns) / weights;
        common = apart * apart * weights > 9 ? apart : 0;
    }

    /** The shift that would cause the path's turn, up to whole cycles in a period, and is nearest to what its slots show. */
    private double fromTurn(Path path) {
        return path.dopplerInBlock + Axes.wrap(path.turn / (2 * Math.PI) - period * path.dopplerInBlock) / period;
    }

    double doppler(Path path) {
        return fromTurn(path) + common;
    }

    /** Of {@link #doppler}. It is doubled, since the turn comes from the same blocks as the shift that it is pooled with. */
    double variance(Path path) {
        return (2 * path.turnVariance + MIN_TURN_VARIANCE) / (4 * Math.PI * Math.PI * period * period);
    }

    /** Whether the path has a turn, and its own slots do not contradict that. */
    boolean allows(Path path) {
        double apart = doppler(path) - path.ownStep[Axes.DOPPLER];
        return path.age > 1 && apart * apart < 9 * (path.ownDopplerVariance + variance(path));
    }

    /** Whether the paths as a whole bear their turns out. */
    boolean holds() {
        return holds;
    }
}
