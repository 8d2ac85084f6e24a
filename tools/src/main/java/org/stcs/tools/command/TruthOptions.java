package org.stcs.tools.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;
import picocli.CommandLine.Option;

/** What the file of true channels does not say by itself. */
final class TruthOptions {
    @Option(names = "--truth-variable", paramLabel = "NAME", description = "As --variable, for the truth.")
    private String variable = "";

    @Option(
            names = "--truth-axes",
            paramLabel = "NAMES",
            description = "As --axes, such as antennas,subcarriers,blocks.")
    private String axes = "";

    @Option(names = "--truth-datatype", paramLabel = "TYPE", description = "As --datatype, for the truth.")
    private String datatype = "";

    @Option(
            names = "--truth-noise",
            paramLabel = "VARIANCE",
            description = "The noise that precoders are scored with, in the truth's units."
                    + " Default: the link's, or else measured against the truth.")
    @Nullable
    Double noiseVariance;

    ReadOptions read(Path truth) throws BadInputException {
        return CaptureOptions.readOptions(truth, "--truth-", variable, axes, datatype);
    }
}
