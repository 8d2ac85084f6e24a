package org.stcs.tools.command;

import java.nio.file.Path;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;
import picocli.CommandLine.Option;

/** The options that say how to read the file of true channels. Their prefix tells them from those of the main input. */
final class TruthFileOptions {
    @Option(names = "--truth-variable", paramLabel = "NAME", description = "As --variable, for the truth.")
    private String variable = "";

    @Option(
            names = "--truth-axes",
            paramLabel = "NAMES",
            description = "As --axes, such as antennas,subcarriers,blocks.")
    private String axes = "";

    @Option(names = "--truth-datatype", paramLabel = "TYPE", description = "As --datatype, for the truth.")
    private String datatype = "";

    ReadOptions read(Path truth) throws BadInputException {
        return CaptureOptions.readOptions(truth, "--truth-", variable, axes, datatype);
    }
}
