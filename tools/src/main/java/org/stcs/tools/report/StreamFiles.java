package org.stcs.tools.report;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.agrona.CloseHelper;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.ArrayFiles;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.OutputFile;

/** Arrays with a row for each estimate or set of weights: one for each stream if the name holds {@code {stream}}, and otherwise one for all. */
public final class StreamFiles implements Closeable {
    private static final String PLACEHOLDER = "{stream}";
    private static final int MAX_FILES = 1000;
    private static final long NONE = -1;

    private final Path name;
    private final String variable;
    private final long[] rowShape;
    private final List<Path> inputs;
    private final boolean apart;
    private final Long2ObjectHashMap<BlockWriter> writers = new Long2ObjectHashMap<>();
    private long firstStream = NONE;
    private boolean mixed;
    private long unwritten;
    private String refusal = "";

    /** {@code variable} is what a MAT file calls the array. None of the {@code inputs} is overwritten. */
    private StreamFiles(Path name, String variable, long[] rowShape, List<Path> inputs) throws IOException {
        this.name = name;
        this.variable = variable;
        this.rowShape = rowShape;
        this.inputs = inputs;
        apart = name.toString().contains(PLACEHOLDER);
        if (apart) {
            checkWritable(name, inputs);
        } else {
            writers.put(0, open(name));
        }
    }

    /** Shape (rows, R, P, N), where R is there only if the link names it. */
    public static StreamFiles ofEstimates(Path name, Link link, List<Path> inputs) throws IOException {
        long[] shape = link.hasReceiveAxis()
                ? new long[] {link.receiveAntennas(), link.outputs(), link.antennas()}
                : new long[] {link.outputs(), link.antennas()};
        return new StreamFiles(name, "H", shape, inputs);
    }

    /** Shape (rows, P, N). */
    public static StreamFiles ofWeights(Path name, Link link, List<Path> inputs) throws IOException {
        return new StreamFiles(name, "W", new long[] {link.outputs(), link.antennas()}, inputs);
    }

    /** Refuses now what could not be opened later. */
    public static void checkWritable(Path name, List<Path> inputs) throws IOException {
        OutputFile.create(of(name, 0), inputs).close();
    }

    /** Whether two names lead to one file, through a link or for some stream. */
    public static boolean mayCoincide(Path first, Path second) {
        return includes(first, second) || includes(second, first);
    }

    private static boolean includes(Path name, Path other) {
        String pattern = Pattern.quote(resolved(name)).replace(PLACEHOLDER, "\\E(0|[1-9][0-9]*)\\Q");
        return resolved(of(other, 0)).matches(pattern);
    }

    private static String resolved(Path name) {
        try {
            return name.toFile().getCanonicalPath();
        } catch (IOException unusable) {
            // Opening it will say why.
            return name.toAbsolutePath().toString();
        }
    }

    private static Path of(Path name, long stream) {
        return Path.of(name.toString().replace(PLACEHOLDER, Long.toString(stream)));
    }

    private BlockWriter open(Path path) throws IOException {
        return ArrayFiles.create(path, variable, inputs, rowShape);
    }

    public void append(long stream, float[] values) throws IOException {
        firstStream = firstStream == NONE ? stream : firstStream;
        mixed |= !apart && stream != firstStream;
        BlockWriter writer = writers.get(apart ? stream : 0);
        if (writer == null) {
            writer = add(stream);
        }
        if (writer == null) {
            unwritten++;
        } else {
            writer.append(values);
        }
    }

    /** Null if the stream can have no file, which must not cost the others theirs. */
    private @Nullable BlockWriter add(long stream) throws IOException {
        if (writers.size() == MAX_FILES) {
            refusal = name + ": takes at most " + MAX_FILES + " streams";
            return null;
        }
        try {
            BlockWriter writer = open(of(name, stream));
            writers.put(stream, writer);
            return writer;
        } catch (BadInputException refused) {
            refusal = String.valueOf(refused.getMessage());
            return null;
        }
    }

    /** {@code logOption} is the one that tells the rows of a single file apart, if it was not given. */
    public List<String> warnings(@Nullable String logOption) {
        if (unwritten > 0) {
            return List.of(refusal + "; " + unwritten + " rows were not written");
        }
        return mixed && logOption != null
                ? List.of(name + ": holds the rows of several streams; put " + PLACEHOLDER
                        + " in its name for a file each, or add " + logOption)
                : List.of();
    }

    public void commit() throws IOException {
        for (BlockWriter writer : writers.values()) {
            writer.commit();
        }
    }

    @Override
    public void close() {
        CloseHelper.closeAll(writers.values());
    }
}
