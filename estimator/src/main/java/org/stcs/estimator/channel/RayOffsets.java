package org.stcs.estimator.channel;

import java.util.Random;

/**
 * Where a cluster's 20 rays lie, for a Laplacian spread of 1. This is Table 7.5-3 of 3GPP TR 38.901. Scaled by 2, 5 and
 * 35 degrees, it is also Table 5.2 of TR 25.996, to within 0.01 degrees.
 */
final class RayOffsets {
    static final int RAYS = 20;

    private static final double[] MAGNITUDES = {
        0.0447, 0.1413, 0.2492, 0.3715, 0.5129, 0.6797, 0.8844, 1.1481, 1.5195, 2.1551
    };

    private RayOffsets() {}

    /** The angles of a cluster's rays in radians, in random order, so that two such lists are coupled at random. */
    static double[] around(double centreDegrees, double spreadDegrees, Random random) {
        double[] angles = new double[RAYS];
        for (int ray = 0; ray < RAYS; ray++) {
            int place = random.nextInt(ray + 1);
            angles[ray] = angles[place];
            angles[place] =
                    Math.toRadians(centreDegrees + (ray % 2 == 0 ? 1 : -1) * spreadDegrees * MAGNITUDES[ray / 2]);
        }
        return angles;
    }
}
