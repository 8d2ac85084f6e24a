package org.stcs.tools.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.stcs.tools.output.Output;

/**
 * What a live run's output files lack.
 *
 * @param skippedBlocks estimates that reached neither the files nor the score, because the disk was too slow
 * @param failedBlocks the most estimates that a failure cost any one output
 */
public record Unwritten(long skippedBlocks, long failedBlocks, List<Output.Failure> failures) {
    public static final Unwritten NONE = new Unwritten(0, 0, List.of());

    void putInto(ObjectNode root) {
        root.put("unwritten_blocks", skippedBlocks + failedBlocks);
        for (Output.Failure failure : failures) {
            root.withArrayProperty("failed_outputs")
                    .addObject()
                    .put("name", failure.name().toString())
                    .put("error", failure.error())
                    .put("files", failure.files())
                    .put("unwritten_rows", failure.unwrittenRows());
        }
    }

    /** Call it after the summary is printed: a run that lost an output has not succeeded. */
    public void throwIfFailed() throws IOException {
        if (!failures.isEmpty()) {
            throw new IOException(failures.stream().map(Unwritten::sentence).collect(Collectors.joining(". ")));
        }
    }

    private static String sentence(Output.Failure failure) {
        long rows = failure.unwrittenRows();
        return failure.error()
                + (failure.files() > 1 ? "; " + failure.files() + " files of " + failure.name() + " failed in all" : "")
                + (rows == 0 ? "" : "; " + rows + (rows == 1 ? " row is" : " rows are") + " missing");
    }
}
