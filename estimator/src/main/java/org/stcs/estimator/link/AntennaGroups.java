package org.stcs.estimator.link;

/**
 * Antennas sounded singly, or in groups that share their slots by a Walsh code, as CSI-RS ports do. With fewer slots than
 * antennas, the seed picks which. Singly and with M = N the matrix is the identity.
 */
record AntennaGroups(int size) implements PilotDesign {
    @Override
    public String name() {
        return size == 1 ? "antennas" : "cdm-" + size;
    }

    @Override
    public float[] draw(SplitMix64 random, AntennaArray array, int trainingLength) {
        int[] ports = random.choose(sounded(trainingLength), array.antennas());
        float[] matrix = new float[2 * trainingLength * array.antennas()];
        float modulus = (float) (1 / Math.sqrt(size));
        for (int slot = 0; slot < trainingLength; slot++) {
            int code = slot % size;
            int group = slot % ports.length - code;
            for (int member = 0; member < size; member++) {
                matrix[2 * (slot * array.antennas() + ports[group + member])] =
                        Integer.bitCount(code & member) % 2 == 0 ? modulus : -modulus;
            }
        }
        return matrix;
    }

    @Override
    public boolean needsSeed(int antennas, int trainingLength) {
        return sounded(trainingLength) < antennas;
    }

    @Override
    public void check(int antennas) {
        if (antennas % size != 0) {
            throw new IllegalArgumentException(
                    "pilot_design " + name() + " needs a multiple of " + size + " antennas, but there are " + antennas);
        }
    }

    private int sounded(int trainingLength) {
        return (trainingLength + size - 1) / size * size;
    }
}
