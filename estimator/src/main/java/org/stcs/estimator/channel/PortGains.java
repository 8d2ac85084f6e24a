package org.stcs.estimator.channel;

import java.util.Random;
import org.stcs.estimator.Link;

/**
 * The complex gain of one ray, from each transmit polarisation to each receive antenna.
 *
 * <p>The user's antennas stand on a horizontal line, half a wavelength apart. With two polarisations, the base
 * station's are slanted by +45 and -45 degrees, and the user's come in pairs at one place, a vertical one and then a
 * horizontal one. A ray couples vertical and horizontal fields with four independent phases, and the two crossed terms
 * are weaker by the cross-polar ratio. Every gain has a mean power of 1.
 */
final class PortGains {
    private final int polarisations;
    private final double radiansPerPlace;

    /** Indexed by the receive antenna's polarisation, then the transmit polarisation. */
    private final double[][] amplitudes = {{1, 1}, {1, 1}};

    private final double[][] phases = new double[2][2];

    /** {@code userArrayRadians} is the angle from the user's velocity to the line of its antennas. */
    PortGains(Link link, Ray ray, double crossPolarDb, double userArrayRadians, Random random) {
        polarisations = link.polarisations();
        radiansPerPlace = Math.PI
                * (ray.alongTravel() * StrictMath.cos(userArrayRadians)
                        + ray.acrossTravel() * StrictMath.sin(userArrayRadians));
        if (polarisations == 2) {
            double crossed = StrictMath.pow(10, -crossPolarDb / 20);
            double kept = 1 / Math.sqrt(1 + crossed * crossed);
            slant(0, kept, 0, kept * crossed, phase(random));
            slant(1, kept * crossed, phase(random), kept, phase(random));
        }
    }

    private static double phase(Random random) {
        return 2 * Math.PI * random.nextDouble();
    }

    /** The two slanted ports send the sum and the difference of a vertical and a horizontal field. */
    private void slant(int received, double vertical, double verticalPhase, double horizontal, double horizontalPhase) {
        for (int sent = 0; sent < 2; sent++) {
            double signed = sent == 0 ? horizontal : -horizontal;
            double re = vertical * StrictMath.cos(verticalPhase) + signed * StrictMath.cos(horizontalPhase);
            double im = vertical * StrictMath.sin(verticalPhase) + signed * StrictMath.sin(horizontalPhase);
            amplitudes[received][sent] = StrictMath.hypot(re, im);
            phases[received][sent] = StrictMath.atan2(im, re);
        }
    }

    double amplitude(int receiveAntenna, int polarisation) {
        return amplitudes[receiveAntenna % polarisations][polarisation];
    }

    double phase(int receiveAntenna, int polarisation) {
        int place = receiveAntenna / polarisations;
        return phases[receiveAntenna % polarisations][polarisation] + radiansPerPlace * place;
    }
}
