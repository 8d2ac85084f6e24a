package org.stcs.tools.experiment;

import org.stcs.estimator.Link;

/**
 * One point of an experiment.
 *
 * @param permuted whether the pilots are the usual partial DFT with a random permutation, or a plain partial DFT. A
 *     user's link has its own.
 * @param blocks how long a trial's user stays. Only the last block is scored.
 */
record Scenario(Channels channels, int trainingLength, double snrDb, boolean permuted, int blocks) {
    /** After this many blocks, a tracking estimator is within about 1 dB of its steady state. */
    static final int TRACKED_BLOCKS = 16;

    Scenario(Channels channels, int trainingLength, double snrDb, boolean permuted) {
        this(channels, trainingLength, snrDb, permuted, 1);
    }

    Scenario(Channels channels, int trainingLength, double snrDb) {
        this(channels, trainingLength, snrDb, true);
    }

    static Scenario tracked(Channels channels, int trainingLength, double snrDb) {
        return new Scenario(channels, trainingLength, snrDb, true, TRACKED_BLOCKS);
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
