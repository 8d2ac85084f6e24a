package org.stcs.estimator.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;

/** What pilots cannot see, for matrices where that is known. */
class CoverageTest {
    private static Coverage of(String design, int trainingLength) {
        return Coverage.of(Link.designed(design, 64, 4, trainingLength, 1).model(), 0);
    }

    private static Coverage sounding(IntUnaryOperator antennaOfSlot) {
        float[] matrix = new float[2 * 32 * 64];
        for (int slot = 0; slot < 32; slot++) {
            matrix[2 * (64 * slot + antennaOfSlot.applyAsInt(slot))] = 1;
        }
        return Coverage.of(Link.ofMatrix(64, 4, 32, 1, matrix).model(), 0);
    }

    @ParameterizedTest
    @CsvSource({"2-bit,24", "1-bit,32", "antennas,32", "antennas,64", "cdm-4,64", "dft-beams,64"})
    void theseMissNothing(String design, int trainingLength) {
        assertThat(of(design, trainingLength).blindShare()).isZero();
    }

    @Test
    void aSweepMissesTheBeamsThatItLeavesOut() {
        Coverage sweep = of("dft-beams", 16);
        assertThat(sweep.visibleShare()).isEqualTo(0.25);
        assertThat(sweep.blindShare()).isCloseTo(0.75, within(0.02));
        assertThat(sweep.isBeamSweep()).isTrue();
        assertThat(of("2-bit", 16).isBeamSweep()).isFalse();
    }

    @Test
    void halfTheAntennasInARegularPatternMissAboutHalf() {
        assertThat(sounding(slot -> 2 * slot).blindShare()).isCloseTo(0.5, within(0.02));
        assertThat(sounding(slot -> slot).blindShare()).isBetween(0.32, 0.5);
    }

    @ParameterizedTest
    @CsvSource({
        "2-bit,32,true",
        "dft-beams,64,false",
        "antennas,64,false",
        "antennas,32,false",
        "cdm-4,64,false",
        "antennas,128,true"
    })
    void anOffsetCanBeToldFromTheChannelOnlyWithSome(String design, int trainingLength, boolean separates) {
        assertThat(of(design, trainingLength).separatesOffset()).isEqualTo(separates);
    }
}
