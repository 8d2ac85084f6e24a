package org.stcs.estimator.channel;

import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;

/**
 * A block in which every slot sees the channel of its own moment.
 *
 * <p>A ray's phase rotates only a little during a block, so a polynomial in time of low degree equals the channel to a
 * float's precision. Observations are linear in the channel. The block is therefore observed frozen at a few Chebyshev
 * nodes, and each slot is interpolated between those. At 30 km/h, 103 slots need 10 nodes.
 */
final class MovingBlock implements BlockChannel {
    /** The largest error of the interpolation, as a share of a ray's amplitude. */
    private static final double TOLERANCE = 0x1p-24;

    /** From this many nodes on, interpolation saves little, and each slot's channel is made by itself. */
    private static final int MAX_NODES = 64;

    private final Link link;
    private final LinkUnits units;
    private final UserChannel channel;
    private final double speedKmh;
    private final double firstSlot;

    /** {@code index} counts the blocks since time 0. */
    MovingBlock(Link link, UserChannel channel, double speedKmh, long index) {
        this.link = link;
        this.channel = channel;
        this.speedKmh = speedKmh;
        units = new LinkUnits(link);
        firstSlot = (double) index * units.periodSlots();
    }

    @Override
    public float[] truth() {
        return at(link.trainingLength() - 1, link.outputSubcarriers());
    }

    @Override
    public float[] observe(Pilots pilots, long block) {
        int slots = link.trainingLength();
        int[] positions = link.subcarrierPositions();
        float[] observations = new float[2 * slots * link.slotSize()];
        int count = nodesNeeded();
        if (count >= Math.min(slots, MAX_NODES)) {
            for (int slot = 0; slot < slots; slot++) {
                pilots.observeSlot(block, slot, at(slot, positions), observations);
            }
            return observations;
        }
        double[] nodes = chebyshevNodes(count);
        int width = 2 * link.slotSize();
        for (int node = 0; node < nodes.length; node++) {
            float[] frozen = pilots.observe(block, at(nodes[node], positions));
            for (int slot = 0; slot < slots; slot++) {
                float weight = (float) lagrangeWeight(nodes, node, slot);
                for (int at = slot * width; at < (slot + 1) * width; at++) {
                    observations[at] += weight * frozen[at];
                }
            }
        }
        return observations;
    }

    private float[] at(double slot, int[] positions) {
        return channel.at(units.halfFrames(firstSlot + slot), positions);
    }

    /** With K nodes, {@code exp(j x t)} is interpolated on -1..1 to within {@code 2 (x / 2)^K / K!}. */
    private int nodesNeeded() {
        double radians = LinkUnits.dopplerRadians(speedKmh) * units.halfFrames((link.trainingLength() - 1) / 2.0);
        int count = 1;
        double error = radians;
        while (error > TOLERANCE && count < MAX_NODES) {
            count++;
            error *= radians / 2 / count;
        }
        return count;
    }

    /** The nodes' times, in slots from the block's first. */
    private double[] chebyshevNodes(int count) {
        double middle = (link.trainingLength() - 1) / 2.0;
        double[] nodes = new double[count];
        for (int node = 0; node < count; node++) {
            nodes[node] = middle * (1 - StrictMath.cos(Math.PI * (node + 0.5) / count));
        }
        return nodes;
    }

    private static double lagrangeWeight(double[] nodes, int node, int slot) {
        double weight = 1;
        for (int other = 0; other < nodes.length; other++) {
            if (other != node) {
                weight *= (slot - nodes[other]) / (nodes[node] - nodes[other]);
            }
        }
        return weight;
    }
}
