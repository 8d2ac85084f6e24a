package org.stcs.estimator.link;

/** A beam sweep: each slot measures one angle of the unitary DFT. With fewer slots than angles, the seed picks which. */
record DftBeams() implements PilotDesign {
    @Override
    public String name() {
        return "dft-beams";
    }

    @Override
    public float[] draw(SplitMix64 random, AntennaArray array, int trainingLength) {
        int[] beams = random.choose(trainingLength, array.antennas());
        int elements = array.elements();
        int columns = array.columns();
        float[] matrix = new float[2 * trainingLength * array.antennas()];
        for (int slot = 0; slot < trainingLength; slot++) {
            int beam = beams[slot % beams.length];
            int angle = beam % elements;
            int first = slot * array.antennas() + beam - angle;
            for (int element = 0; element < elements; element++) {
                long down = (long) (angle / columns) * (element / columns) * columns;
                long across = (long) (angle % columns) * (element % columns) * array.rows();
                Phases.write(-down - across, elements, 1 / Math.sqrt(elements), matrix, 2 * (first + element));
            }
        }
        return matrix;
    }

    @Override
    public boolean needsSeed(int antennas, int trainingLength) {
        return trainingLength < antennas;
    }
}
