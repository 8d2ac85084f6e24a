/**
 * From slots to training blocks, for each stream, whatever the network did to them. It reads no clock: the same slots
 * with the same arrival times give the same blocks.
 *
 * <p>That is why a journal replays to the same bytes. Duplicates are recognised within the last 8192 slots.
 *
 * <p>One or two datagrams far ahead, followed by the old count, are stray. Three datagrams or a block's worth of slots
 * far ahead are a loss, or a restart if the jump is over 2^20 slots. Old slots are a restart if they come in two or
 * more datagrams, and outnumber both a block and the reorder window, which counts as at least 64. Fewer are late or
 * duplicate.
 *
 * <p>When the table of streams is full, a stream that keeps sending takes the place of a silent one that never filled
 * half a block, so garbled stream ids cannot lock a real one out.
 *
 * <p>A slot is taken for a second sender's if its index came before with other samples, or lies more than 1024 slots,
 * two blocks or the reorder window from the stream's count. Two senders are reported after seven turns, in each of
 * which both counts advance by half the reorder window, or at least 32 slots. Blocks that may mix them are flagged.
 * This check does not see turns of more than 1024 slots, and can miss slots that span several datagrams.
 */
@Internal
@NullMarked
package org.stcs.receiver.assembly;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
