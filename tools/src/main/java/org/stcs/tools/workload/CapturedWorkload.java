package org.stcs.tools.workload;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.stcs.estimator.Link;
import org.stcs.receiver.assembly.Slot;
import org.stcs.replay.capture.Capture;
import org.stcs.replay.file.BadInputException;

/** Reads the start of a capture into memory, so that no disk is touched while time is measured. */
public final class CapturedWorkload {
    private static final class Gathered {
        final float[] observations;
        final BitSet rows = new BitSet();

        Gathered(int floats) {
            observations = new float[floats];
        }
    }

    private CapturedWorkload() {}

    /** Keeps whole blocks only. With hopping pilots, it keeps the first stream up to its first gap. */
    public static Workload read(Capture capture, Path name) throws IOException {
        Link link = capture.link();
        List<SortedMap<Long, Gathered>> streams =
                new ArrayList<>(gather(capture).values());
        streams.forEach(blocks -> blocks.values().removeIf(block -> block.rows.cardinality() < link.trainingLength()));
        streams.removeIf(Map::isEmpty);
        if (streams.isEmpty()) {
            throw new BadInputException(
                    name, "does not begin with any whole block of " + link.trainingLength() + " slots");
        }
        if (!link.pilotHopping()) {
            return new Workload(
                    link,
                    0,
                    streams.stream().map(CapturedWorkload::observations).toArray(float[][][]::new));
        }
        SortedMap<Long, Gathered> first = streams.get(0);
        long end = first.firstKey();
        while (first.containsKey(end)) {
            end++;
        }
        return new Workload(link, first.firstKey(), new float[][][] {observations(first.headMap(end))});
    }

    private static Map<Integer, SortedMap<Long, Gathered>> gather(Capture capture) throws IOException {
        int rows = capture.link().trainingLength();
        float[] slot = new float[2 * capture.link().slotSize()];
        long room = Math.max(Workload.MAX_BYTES / (Workload.blockBytes(capture.link()) + Slot.bytes(0)), 2);
        Map<Integer, SortedMap<Long, Gathered>> streams = new LinkedHashMap<>();
        for (long sent = capture.next(slot); sent != Capture.END; sent = capture.next(slot)) {
            long index = sent + capture.link().slotOffset();
            if (index < 0) {
                continue;
            }
            SortedMap<Long, Gathered> blocks = streams.computeIfAbsent(capture.stream(), stream -> new TreeMap<>());
            if (!blocks.containsKey(index / rows) && room-- == 0) {
                break;
            }
            Gathered block = blocks.computeIfAbsent(index / rows, number -> new Gathered(rows * slot.length));
            int row = (int) (index % rows);
            System.arraycopy(slot, 0, block.observations, row * slot.length, slot.length);
            block.rows.set(row);
        }
        return streams;
    }

    private static float[][] observations(SortedMap<Long, Gathered> blocks) {
        return blocks.values().stream().map(block -> block.observations).toArray(float[][]::new);
    }
}
