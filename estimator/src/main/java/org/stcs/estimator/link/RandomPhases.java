package org.stcs.estimator.link;

/**
 * Constant modulus, for phase shifters of that many bits: {@code X[m][n] = exp(2 pi j k / 2^bits) / sqrt N}, where
 * {@code k} is the top bits of the generator's next value, row by row.
 */
record RandomPhases(int bits) implements PilotDesign {
    @Override
    public String name() {
        return bits + "-bit";
    }

    @Override
    public float[] draw(SplitMix64 random, AntennaArray array, int trainingLength) {
        float[] matrix = new float[2 * trainingLength * array.antennas()];
        double modulus = 1 / Math.sqrt(array.antennas());
        for (int at = 0; at < matrix.length; at += 2) {
            Phases.write(random.next() >>> (Long.SIZE - bits), 1L << bits, modulus, matrix, at);
        }
        return matrix;
    }
}
