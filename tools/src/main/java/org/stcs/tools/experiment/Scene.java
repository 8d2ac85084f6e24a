package org.stcs.tools.experiment;

/**
 * One point of an experiment.
 *
 * @param permuted whether the pilots are the usual partial DFT with a random permutation, or a plain partial DFT. A
 *     user's link has its own.
 */
record Scene(Channels channels, int trainingLength, double snrDb, boolean permuted) {
    Scene(Channels channels, int trainingLength, double snrDb) {
        this(channels, trainingLength, snrDb, true);
    }

    double noiseVariance() {
        return channels.link().pilotPower() * channels.power() / StrictMath.pow(10, snrDb / 10);
    }

    boolean moves() {
        return channels.speedKmh().isPresent();
    }

    String pilots() {
        if (channels.usersLink()) {
            return channels.link().pilotDesign().orElse("matrix");
        }
        return permuted ? "dft-rp" : "dft";
    }

    String key() {
        return channels.identity() + " N=" + channels.antennas() + " P=" + channels.subcarriers() + " M="
                + trainingLength + " SNR=" + snrDb + " " + pilots()
                + (moves() ? " km/h=" + channels.speedKmh().getAsDouble() : "");
    }
}
