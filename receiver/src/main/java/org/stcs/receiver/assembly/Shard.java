package org.stcs.receiver.assembly;

/**
 * Which places of a stream table are one worker's.
 *
 * <p>Every worker sees every slot and keeps the whole table, but holds samples and counts for its own places alone. All
 * tables so admit the same streams and close the same blocks in the same order, without a word between the workers,
 * and results do not depend on how many there are.
 */
public record Shard(int worker, int workers) {
    public static final Shard WHOLE = new Shard(0, 1);

    public boolean owns(int position) {
        return position % workers == worker;
    }
}
