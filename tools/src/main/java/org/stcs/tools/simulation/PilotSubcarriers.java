package org.stcs.tools.simulation;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stcs.estimator.Link;
import org.stcs.estimator.channel.BlockChannel;
import org.stcs.replay.ChannelFile;
import org.stcs.replay.file.BadInputException;

/** Finds a link's pilot subcarriers in a file of true channels, which holds the output subcarriers. */
public final class PilotSubcarriers {
    private final Link link;

    /** For each pilot subcarrier, its index among the outputs. */
    private final int[] outputIndices;

    /** Refuses a link with a pilot that lies on no output, since nothing says what the channel is there. */
    public PilotSubcarriers(ChannelFile file, Link link) throws BadInputException {
        this.link = link;
        int[] outputs = link.outputSubcarriers();
        Map<Integer, Integer> indices = IntStream.range(0, outputs.length)
                .boxed()
                .collect(Collectors.toMap(index -> outputs[index], index -> index));
        int[] positions = link.subcarrierPositions();
        outputIndices = Arrays.stream(positions)
                .map(position -> indices.getOrDefault(position, -1))
                .toArray();
        for (int pilot = 0; pilot < positions.length; pilot++) {
            if (outputIndices[pilot] < 0) {
                throw new BadInputException(
                        file.path(),
                        "is read on the link's output_subcarriers, which lack the pilot at position " + positions[pilot]
                                + "; list every pilot's position there, or use a model with --channel");
            }
        }
    }

    /** {@code truth} is complex, of shape (R, outputs, N), and is not copied. */
    public BlockChannel frozen(float[] truth) {
        return BlockChannel.frozen(() -> onPilots(truth), () -> truth);
    }

    private float[] onPilots(float[] truth) {
        int width = 2 * link.antennas();
        float[] channel = new float[link.slotSize() * width];
        for (int row = 0; row < link.slotSize(); row++) {
            int from = row / outputIndices.length * link.outputs() + outputIndices[row % outputIndices.length];
            System.arraycopy(truth, from * width, channel, row * width, width);
        }
        return channel;
    }
}
