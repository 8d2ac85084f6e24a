package org.stcs.receiver.assembly;

/**
 * Selects the entries of a {@link StreamTable} that one worker owns.
 *
 * <p>Every worker sees every slot and keeps the whole table, but holds samples and counts only for its own entries. All
 * workers therefore admit the same streams and close the same blocks in the same order without communicating, and
 * results do not depend on the number of workers.
 */
public record Shard(int worker, int workers) {
    public static final Shard WHOLE = new Shard(0, 1);

    public boolean owns(int position) {
        return position % workers == worker;
    }
}
