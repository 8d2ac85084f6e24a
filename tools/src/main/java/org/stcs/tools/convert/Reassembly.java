package org.stcs.tools.convert;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.OptionalLong;
import org.stcs.estimator.diagnosis.Finding;
import org.stcs.receiver.assembly.Block;
import org.stcs.receiver.assembly.Shard;
import org.stcs.receiver.assembly.Slot;
import org.stcs.receiver.assembly.StreamEntry;
import org.stcs.receiver.assembly.StreamTable;
import org.stcs.receiver.counters.Counters;
import org.stcs.replay.Player;
import org.stcs.replay.SlotSink;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;

/** Puts one stream of recorded datagrams into slot order, with the receiver's own assembly. */
final class Reassembly implements SlotSink {
    private final Capture capture;
    private final BlockGrid grid;
    private final StreamTable table;
    private final Slot slot;
    private final float[] row;
    private OptionalLong stream = OptionalLong.empty();

    private Reassembly(Capture capture, BlockGrid grid, Counters counters) {
        this.capture = capture;
        this.grid = grid;
        table = new StreamTable(capture.link(), capture.rules(), Shard.WHOLE, counters, this::onBlock);
        slot = new Slot(capture.link().slotSize());
        row = new float[2 * capture.link().slotSize()];
    }

    /** Returns what assembly found wrong with the streams. */
    static List<Finding> run(Capture capture, Player player, BlockGrid grid, Counters counters)
            throws IOException, InterruptedException {
        Reassembly reassembly = new Reassembly(capture, grid, counters);
        try {
            player.play(reassembly);
            reassembly.table.finish();
        } catch (UncheckedIOException failed) {
            throw failed.getCause();
        }
        grid.finish(true);
        return reassembly.table.entries().stream()
                .flatMap(entry -> entry.twoSenders().stream())
                .toList();
    }

    @Override
    public void put(int id, long index, long arrivalNanos, float[] samples) {
        table.accept(slot.set(id, index, arrivalNanos, samples, 0));
    }

    @Override
    public void silentUntil(long arrivalNanos) {
        table.advanceTo(arrivalNanos);
    }

    private void onBlock(StreamEntry entry, Block block) {
        try {
            if (stream.orElse(entry.stream()) != entry.stream()) {
                throw new BadInputException(
                        capture.files().get(0),
                        "holds streams " + stream.getAsLong() + " and " + entry.stream() + "; choose with --stream ID");
            }
            stream = OptionalLong.of(entry.stream());
            grid.begin(block.number());
            for (int at = 0; at < block.received.length; at++) {
                if (block.received[at]) {
                    System.arraycopy(block.observations, at * row.length, row, 0, row.length);
                    grid.place(0, block.number() * block.received.length + at, row);
                }
            }
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }
}
