package org.stcs.tools.command;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;
import picocli.CommandLine.Option;

/** The options that say how to read a file of channels, where the file itself does not. */
final class ChannelFileOptions {
    @Option(names = "--variable", paramLabel = "NAME", description = "Which array of the file, if it has several.")
    private String variable = "";

    @Option(names = "--axes", paramLabel = "NAMES", description = "Of the file, such as antennas,subcarriers,blocks.")
    private String axes = "";

    @Option(names = "--datatype", paramLabel = "TYPE", description = "Of a file of raw samples, such as cf32.")
    private String datatype = "";

    /** Tells whether P and N must be given, because they cannot be read from the file's last two axes. */
    boolean needsSizes() {
        return !(axes + datatype).isEmpty();
    }

    /** Without a link, P and N are taken from the file. */
    ChannelFile open(Path path, @Nullable Link link) throws IOException {
        return ChannelFile.open(path, link, read(path));
    }

    ReadOptions read(Path path) throws BadInputException {
        return CaptureOptions.readOptions(path, "--", variable, axes, datatype);
    }
}
