package org.stcs.tools.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.tools.report.NoiseLevel;
import org.stcs.tools.report.NoiseMeter;
import org.stcs.tools.report.Truth;

/**
 * The true channels that a run is scored against.
 *
 * @param firstBlock earlier blocks are not scored
 * @param noiseVariance the noise that precoders are scored with, or null if the user gave none
 */
public record TruthSettings(
        Path file,
        ReadOptions reading,
        long firstBlock,
        @Nullable Double noiseVariance) {
    ChannelFile open(Link link) throws IOException {
        return ChannelFile.open(file, link, reading);
    }

    /** Tries the sources in the order of {@link NoiseLevel.Source}. Only a replay has a capture to measure from. */
    NoiseLevel noiseLevel(Link link, Truth channels, @Nullable Capture capture) throws IOException {
        if (noiseVariance != null) {
            return new NoiseLevel(noiseVariance, NoiseLevel.Source.GIVEN);
        }
        if (link.noiseVariance().isPresent()) {
            return new NoiseLevel(link.noiseVariance().getAsDouble() / link.pilotPower(), NoiseLevel.Source.LINK);
        }
        Optional<NoiseLevel> measured = capture == null ? Optional.empty() : NoiseMeter.measure(capture, channels);
        return measured.isPresent() ? measured.get() : NoiseMeter.assume(link, channels);
    }
}
