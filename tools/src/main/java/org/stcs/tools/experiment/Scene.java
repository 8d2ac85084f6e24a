package org.stcs.tools.experiment;

import org.stcs.estimator.Link;

/**
 * One point of an experiment.
 *
 * @param permuted whether the pilots are the usual partial DFT with a random permutation, or a plain partial DFT. A
 *     user's link has its own.
 * @param blocks how long a trial's user stays. Only the last block is scored.
 */
record Scene(Channels channels, int trainingLength, double snrDb, boolean permuted, int blocks) {
    /** By then a tracking estimator is within about a decibel of where it settles. */
    static final int TRACKED_BLOCKS = 16;

    Scene(Channels channels, int trainingLength, double snrDb, boolean permuted) {
        this(channels, trainingLength, snrDb, permuted, 1);
    }

    Scene(Channels channels, int trainingLength, double snrDb) {
        this(channels, trainingLength, snrDb, true);
    }

    static Scene tracked(Channels channels, int trainingLength, double snrDb) {
        return new Scene(channels, trainingLength, snrDb, true, TRACKED_BLOCKS);
    }

    double speedKmh() {
        return channels.speedKmh().orElse(0);
    }

    double noiseVariance() {
        return channels.link().pilotPower() * channels.power() / StrictMath.pow(10, snrDb / 10);
    }

    boolean moves() {
        return channels.speedKmh().isPresent();
    }

    String pilots() {
        if (channels.usersLink()) {
            Link link = channels.link();
            return link.pilotDesign().orElse("matrix")
                    + (blocks > 1 && link.pilotsPerSubcarrier() ? " by subcarrier" : "");
        }
        return permuted ? "dft-rp" : "dft";
    }

    String key() {
        return channels.identity() + " N=" + channels.antennas() + " P=" + channels.subcarriers() + " M="
                + trainingLength + " SNR=" + snrDb + " " + pilots()
                + (moves() ? " km/h=" + channels.speedKmh().getAsDouble() : "")
                + (blocks > 1 ? " blocks=" + blocks : "");
    }
}
