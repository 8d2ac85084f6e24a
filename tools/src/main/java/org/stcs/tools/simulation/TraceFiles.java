package org.stcs.tools.simulation;

import static org.stcs.tools.report.Numbers.fixed;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.Link;
import org.stcs.replay.array.Content;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.file.BadInputException;
import org.stcs.replay.file.Documents;
import org.stcs.replay.file.OutputFile;
import org.stcs.replay.link.InlineMatrix;
import org.stcs.replay.link.LinkFile;
import org.stcs.replay.link.MatrixFile;
import org.stcs.replay.npy.NpyWriter;
import org.stcs.replay.sigmf.SigmfFiles;
import org.stcs.replay.sigmf.SigmfWriter;

/**
 * The files of one simulated trace. These are the truth, and either a SigMF pair or an npy file with its link and any
 * pilot matrix.
 */
public final class TraceFiles implements Closeable {
    private static final String NPY = ".npy";

    private final List<OutputFile> opened = new ArrayList<>();
    private final Link link;
    private final List<Path> inputs;
    private final BlockWriter observations;
    private final BlockWriter truth;
    private final String replayArguments;
    private final boolean npy;
    private @Nullable OutputFile linkFile;
    private @Nullable OutputFile matrixFile;

    private TraceFiles(Path name, Link link, int users, long blocks, String description, List<Path> inputs)
            throws IOException {
        this.link = link;
        this.inputs = inputs;
        String base = SigmfFiles.baseName(name);
        npy = base.endsWith(NPY);
        base = npy ? base.substring(0, base.length() - NPY.length()) : base;
        Path truthPath = name.resolveSibling(base + ".truth.npy");
        Path linkPath = name.resolveSibling(base + ".link.json");
        replayArguments = quoted(name) + (npy ? " --link " + quoted(linkPath) : "") + " --truth " + quoted(truthPath);
        try {
            if (npy) {
                observations = new NpyWriter(open(name), shape(users, blocks, Content.OBSERVATIONS.blockShape(link)));
                linkFile = isInput(linkPath) ? null : open(linkPath);
            } else {
                SigmfFiles pair = SigmfFiles.of(name);
                InlineMatrix.checkFits(link, pair.meta());
                observations = new SigmfWriter(open(pair.meta()), open(pair.data()), link, description, users);
            }
            if (linkFile != null) {
                String matrixName = base + ".pilots.npy";
                matrixFile = MatrixFile.isNeeded(link) ? open(name.resolveSibling(matrixName)) : null;
                linkFile.write(Documents.toJson(LinkFile.toDocument(link, matrixName)));
            }
            truth = new NpyWriter(open(truthPath), shape(users, blocks, Content.CHANNELS.blockShape(link)));
            checkRoom(
                    name,
                    truthPath,
                    (double) users * blocks * (link.channelSize() + (double) link.slotSize() * link.trainingLength()));
        } catch (IOException refused) {
            close();
            throw refused;
        }
    }

    /** A name that ends in {@code .npy} chooses that format. None of the {@code inputs} is overwritten. */
    public static TraceFiles create(Path name, Link link, int users, long blocks, String description, List<Path> inputs)
            throws IOException {
        if (Files.isDirectory(name)) {
            throw new BadInputException(name, "is a directory; name the trace, as in " + name.resolve("trace"));
        }
        return new TraceFiles(name, link, users, blocks, description, inputs);
    }

    private static void checkRoom(Path name, Path beside, double values) throws BadInputException {
        double bytes = 2 * Float.BYTES * values;
        // A file system that does not report its free space gives zero.
        double free = (double) beside.resolveSibling(".").toFile().getUsableSpace();
        if (free > 0 && bytes > free) {
            throw new BadInputException(
                    name,
                    "would take " + fixed(bytes / 1e9, 1) + " GB with its truth, but the disk has "
                            + fixed(free / 1e9, 1) + " GB free; give fewer --blocks or --users");
        }
    }

    /** Returns the shape without its first axis. With one user, there is no axis of users. */
    private static long[] shape(int users, long blocks, List<Long> block) {
        return LongStream.concat(
                        users == 1 ? LongStream.empty() : LongStream.of(blocks),
                        block.stream().mapToLong(Long::longValue))
                .toArray();
    }

    private OutputFile open(Path path) throws IOException {
        OutputFile file = OutputFile.create(path, inputs);
        opened.add(file);
        return file;
    }

    private boolean isInput(Path path) throws IOException {
        return !inputs.isEmpty() && Files.exists(path) && Files.isSameFile(path, inputs.get(0));
    }

    private static String quoted(Path path) {
        String text = path.toString();
        return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    public BlockWriter observations() {
        return observations;
    }

    /** Tells whether the observations are ordered by block and then by user, and not the other way round. */
    public boolean usersInterleaved() {
        return !npy;
    }

    /** Returns false if the link was read from the trace's own link file, which is then left as it is. */
    public boolean writesLink() {
        return !npy || linkFile != null;
    }

    public BlockWriter truth() {
        return truth;
    }

    /** Returns the arguments for {@code stcs replay}, quoted for a shell. */
    public String replayArguments() {
        return replayArguments;
    }

    public void commit() throws IOException {
        truth.commit();
        if (matrixFile != null) {
            MatrixFile.write(link, matrixFile);
        }
        if (linkFile != null) {
            linkFile.commit();
        }
        observations.commit();
    }

    @Override
    public void close() {
        CloseHelper.closeAll(opened);
    }
}
