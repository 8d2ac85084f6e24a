package org.stcs.tools.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.Link;

class SignalTextTest {
    private static SignalFigures figures(int iterations, double power, double noise, double offset) {
        Estimate estimate = new Estimate(Link.seeded(4, 1, 2, 1));
        estimate.describe(0, 2, iterations, false);
        estimate.rate(noise, -10, offset);
        estimate.details().inputPower = power;
        estimate.details().repairedPower = power;
        estimate.details().clippedShare = 0.25;
        return SignalFigures.of(estimate);
    }

    private static List<String> text(SignalFigures signal) {
        return SignalText.of(List.of(signal), null, OptionalDouble.empty());
    }

    @Test
    void theSnrLeavesTheNoiseOutOfTheSignal() {
        assertThat(text(figures(1, 0.1, 0.05, 0.01)))
                .containsExactly("level -10.0 dBFS", "clipping 25.0%", "SNR 0.0 dB", "offset +0.01000 cycles/slot");
    }

    @Test
    void whatIsNotKnownIsLeftOut() {
        assertThat(text(figures(1, 0.1, 0.11, -1e-9)))
                .containsExactly("level -10.0 dBFS", "clipping 25.0%", "offset 0.00000 cycles/slot");
        assertThat(text(figures(0, 0.1, 0, 0))).containsExactly("level -inf dBFS");
    }

    @Test
    void severalStreamsOfIqGiveTheOffsetOfTheFrontStage() {
        SignalFigures stream = figures(1, 0.11, 0.01, 0.001).afterFrontStage(Double.NaN);
        IqFigures iq = new IqFigures(IqFigures.Lock.LOCKED, -6, 0, -0.1);
        assertThat(SignalText.of(List.of(stream, stream), iq, OptionalDouble.of(1000)))
                .containsExactly(
                        "frame lock: locked", "level -6.0 dBFS", "clipping 0.0%", "SNR 10.0 dB", "offset -100.0 Hz");
    }
}
