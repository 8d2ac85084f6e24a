package org.stcs.estimator.paths;

import org.stcs.estimator.solver.Details;
import org.stcs.estimator.solver.Setup;

/** Lists the paths for the user. */
final class PathReport {
    private final Continuity continuity;
    private final int subcarrierStep;

    PathReport(Setup setup, Continuity continuity) {
        this.continuity = continuity;
        subcarrierStep = setup.link().subcarriers().step();
    }

    void write(PathList paths, Details details) {
        details.pathCount = paths.size();
        for (int index = 0; index < paths.size(); index++) {
            Path path = paths.get(index);
            int at = index * Details.VALUES_PER_PATH;
            details.paths[at + Details.ROW_STEP] = (float) Axes.wrap(path.step[Axes.ROW]);
            details.paths[at + Details.COLUMN_STEP] = (float) Axes.wrap(path.step[Axes.COLUMN]);
            details.paths[at + Details.DELAY] = (float) (path.step[Axes.DELAY] / subcarrierStep);
            details.paths[at + Details.DOPPLER] = (float) Axes.wrap(doppler(path));
            details.paths[at + Details.POWER] = (float) path.power;
            details.paths[at + Details.POLARISATION] = path.polarisation;
        }
    }

    /** Where blocks are too short to show a Doppler shift, it comes from the turn alone. */
    private double doppler(Path path) {
        return continuity.allows(path) ? continuity.doppler(path) : path.step[Axes.DOPPLER];
    }
}
