package org.stcs.estimator.support;

/** The support of STCS-FS: one Markov chain along the angles, which every subcarrier informs and obeys. */
final class FrequencySupport extends Support {
    private final CommonChain common;

    FrequencySupport(Place place, CommonChain common) {
        super(place);
        this.common = common;
    }

    @Override
    void startPrior(int subcarrier, double density, double fall) {
        if (place.first() + subcarrier == 0) {
            common.start(density, fall);
        }
    }

    @Override
    public void discount(double independence) {
        common.independence = independence;
    }

    @Override
    void share(float[] mean, int[] rows) {
        if (place.first() == 0) {
            common.clear();
        }
        place.kernels().tiles().addEnergy(mean, rows, chain.slope, common.energies);
        for (int subcarrier = 0; subcarrier < columns; subcarrier++) {
            common.offset += chain.offset[subcarrier];
        }
    }

    @Override
    void infer(float[] mean, int[] rows) {
        if (place.first() == 0) {
            common.infer();
        }
        place.kernels().chains().adopt(mean, rows, common.support, support, posterior);
    }

    @Override
    void learnPrior(int subcarrier) {
        if (place.first() + subcarrier == 0) {
            common.learn();
        }
    }
}
