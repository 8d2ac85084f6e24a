package org.stcs.estimator.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DriftTest {
    private final List<Cluster> drop = SpatialChannelModel.urbanMacro(new Random(1));
    private final Drift drift = new Drift(drop, new Random(2));

    private DoubleSummaryStatistics overTheWay(ToDoubleFunction<List<Cluster>> value) {
        return IntStream.range(0, 300).mapToObj(drift::after).mapToDouble(value).summaryStatistics();
    }

    @Test
    void aClusterMovesAndFadesWhileTheTotalPowerStays() {
        DoubleSummaryStatistics direction =
                overTheWay(now -> now.get(1).rays().get(0).alongArray());
        assertThat(direction.getMax() - direction.getMin()).isCloseTo(0.06, within(1e-3));
        DoubleSummaryStatistics delay = overTheWay(now -> now.get(1).delaySeconds());
        assertThat(delay.getMax() - delay.getMin()).isCloseTo(50e-9, within(1e-9));
        DoubleSummaryStatistics power = overTheWay(now -> now.get(1).power());
        assertThat(power.getMax() / power.getMin()).isGreaterThan(1000);
        DoubleSummaryStatistics total =
                overTheWay(now -> now.stream().mapToDouble(Cluster::power).sum());
        assertThat(total.getMax()).isCloseTo(total.getMin(), within(1e-9));
    }

    @Test
    void aRayStartsWithTheDopplerShiftOfTheDropAndHasTheOppositeAfterHalfACircle() {
        double perMetre = 2
                * Math.PI
                / LinkUnits.WAVELENGTH_METRES
                * drop.get(0).rays().get(0).alongTravel();
        assertThat(turnPerMetre(0)).isCloseTo(perMetre, within(1e-2));
        assertThat(turnPerMetre(50 * Math.PI)).isCloseTo(-perMetre, within(1e-2));
    }

    private double turnPerMetre(double metres) {
        return (drift.after(metres + 1e-3).get(0).rays().get(0).phase()
                        - drift.after(metres).get(0).rays().get(0).phase())
                / 1e-3;
    }
}
