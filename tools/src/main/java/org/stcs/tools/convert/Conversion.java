package org.stcs.tools.convert;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.receiver.counters.Counter;
import org.stcs.receiver.counters.Counters;
import org.stcs.replay.Playback;
import org.stcs.replay.Player;
import org.stcs.replay.array.Content;
import org.stcs.replay.capture.BlockWriter;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;
import org.stcs.tools.report.CounterNames;

/** Writes a capture's whole blocks as complex float32, so that they replay to the same estimates. */
public final class Conversion {
    /**
     * What was written.
     *
     * @param blocks of each user
     */
    public record Result(int users, long blocks, long missingSlots, List<String> warnings) {}

    private final Capture capture;
    private final Playback playback;
    private final Counters counters = new Counters();
    private final int users;
    private List<Finding> findings = List.of();
    private volatile @Nullable Player player;

    public Conversion(Capture capture, Playback playback) {
        this.capture = capture;
        this.playback = playback;
        users = playback.stream().isPresent() ? 1 : capture.users();
    }

    /** Returns the progress of the current pass, from 0 to 1. Any thread may call it. */
    public double progress() {
        Player playing = player;
        return playing == null ? 0 : playing.progress();
    }

    /** If there is no whole block, nothing is written. */
    public Result writeTo(Path path, List<Path> inputs) throws IOException, InterruptedException {
        Target target = Target.of(path);
        if (capture.isTimed() && !capture.hasLink()) {
            throw new BadInputException(inputs.get(0), "cannot be cut into blocks without a link; give --link FILE");
        }
        // An array holds one user after another, and its shape is needed before the first value.
        boolean userByUser = target == Target.ARRAY && users > 1;
        long blocksAhead = userByUser ? pass(BlockWriter.to(block -> {}), OptionalLong.of(0), 1).blocks : 0;
        try (BlockWriter writer = target.create(path, capture, users, shape(userByUser, blocksAhead), inputs)) {
            BlockGrid grid = pass(writer, userByUser ? OptionalLong.of(0) : playback.stream(), userByUser ? 1 : users);
            int passes = userByUser ? users : 1;
            for (int user = 1; user < passes; user++) {
                if (pass(writer, OptionalLong.of(user), 1).blocks != blocksAhead) {
                    throw BlockGrid.misalignedUsers(capture);
                }
            }
            if (grid.blocks > 0) {
                writer.commit();
            }
            List<String> warnings = warnings(grid, passes, path, "written");
            if (capture.link().slotOffset() != 0 && target != Target.SIGMF) {
                warnings.add(path + ": is written with slot_offset applied, so read it with a link that lacks the key");
            }
            return new Result(users, grid.blocks, grid.missingSlots * passes, warnings);
        }
    }

    /**
     * Hands over the blocks of a capture that has a link, each block of every user before the next. {@code slot_offset}
     * is applied.
     */
    public Result readInto(Consumer<float[]> sink) throws IOException, InterruptedException {
        BlockGrid grid = pass(BlockWriter.to(sink), playback.stream(), users);
        List<String> warnings = warnings(grid, 1, capture.files().get(0), "read");
        return new Result(users, grid.blocks, grid.missingSlots, warnings);
    }

    /** Without a link, an array keeps the axes that it had. */
    private long[] shape(boolean userByUser, long blocks) {
        LongStream block =
                Content.OBSERVATIONS.blockShape(capture.link()).stream().mapToLong(Long::longValue);
        if (userByUser) {
            return LongStream.concat(LongStream.of(blocks), block).toArray();
        }
        return block.skip(capture.hasLink() || capture.link().trainingLength() > 1 ? 0 : 1)
                .toArray();
    }

    private BlockGrid pass(BlockWriter writer, OptionalLong stream, int together)
            throws IOException, InterruptedException {
        if (player != null) {
            capture.rewind();
        }
        Player playing = new Player(capture, new Playback(Double.POSITIVE_INFINITY, playback.firstBlock(), stream));
        player = playing;
        BlockGrid grid = new BlockGrid(capture, writer, together, playback.firstBlock());
        if (capture.isTimed()) {
            findings = Reassembly.run(capture, playing, grid, counters);
            capture.countDatagrams(counters);
        } else {
            playing.play(grid);
            grid.finish(grid.reachedLastRow());
        }
        return grid;
    }

    private List<String> warnings(BlockGrid grid, int passes, Path path, String action) {
        List<String> warnings = new ArrayList<>(capture.warnings());
        counters.add(Counter.SLOTS_LEFT_OVER, grid.leftOverSlots * passes);
        counters.add(Counter.SLOTS_BEFORE_START, grid.slotsBeforeStart * passes);
        findings.forEach(finding -> warnings.add(capture.files().get(0) + ": " + finding.sentence()));
        String losses = CounterNames.losses(counter -> counter == Counter.SLOTS_MISSING ? 0 : counters.get(counter));
        if (!losses.isEmpty()) {
            warnings.add(path + ": was " + action + " without these: " + losses);
        }
        if (grid.missingSlots > 0) {
            warnings.add(path + ": holds NaN for " + grid.missingSlots * passes
                    + " missing slots, which a replay leaves out");
        }
        if (grid.renumberings > 0) {
            warnings.add(path + ": its blocks count from 0 without a break, and those of the capture did not");
        }
        return warnings;
    }
}
