package org.stcs.receiver.assembly;

/** Takes each block as it closes, and counts what becomes of its slots. */
@FunctionalInterface
public interface BlockHandler {
    /** The block is valid only during the call. */
    void onBlock(StreamEntry entry, Block block);
}
