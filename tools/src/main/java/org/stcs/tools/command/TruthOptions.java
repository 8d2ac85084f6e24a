package org.stcs.tools.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how to read the true channels, and which noise to score precoders with. */
final class TruthOptions {
    @Mixin
    private TruthFileOptions reading = new TruthFileOptions();

    @Option(
            names = "--truth-noise",
            paramLabel = "VARIANCE",
            description = "The noise that precoders are scored with, in the truth's units."
                    + " Default: the link's, or else measured against the truth.")
    @Nullable
    Double noiseVariance;

    ReadOptions read(Path truth) throws BadInputException {
        return reading.read(truth);
    }
}
