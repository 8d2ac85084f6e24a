package org.stcs.estimator.support;

/** The support of STCS-FS: one Markov chain along the angles, which all subcarriers share. */
final class FrequencySupport extends Support {
    private final CommonChain common;

    FrequencySupport(TileContext context, CommonChain common) {
        super(context, common.support);
        this.common = common;
    }

    @Override
    void startPrior(int subcarrier, double density, double fall) {
        if (context.first() + subcarrier == 0) {
            common.start(density, fall);
        }
    }

    @Override
    public void discount(double independence) {
        if (context.first() == 0) {
            common.independence = independence;
        }
    }

    @Override
    void share() {
        if (context.first() == 0) {
            common.clear();
        }
        for (Coefficients member : members) {
            common.energies.addEnergy(member.input, member.angles.from, member.ratioSlope);
            for (int subcarrier = 0; subcarrier < columns; subcarrier++) {
                common.offset += member.ratioOffset[subcarrier];
            }
        }
    }

    @Override
    void inferSupport() {
        if (context.first() == 0) {
            common.infer();
        }
        sumMembersFrom(0);
    }

    @Override
    void learnPrior(int subcarrier) {
        if (context.first() + subcarrier == 0) {
            common.learn();
        }
    }
}
