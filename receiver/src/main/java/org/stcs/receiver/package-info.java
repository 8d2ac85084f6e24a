/**
 * The real-time path: slots in, estimates out to any number of consumers. Start at {@link org.stcs.receiver.Pipeline}.
 *
 * <p>The JVM needs {@code --add-opens java.base/jdk.internal.misc=ALL-UNNAMED}, for Agrona.
 *
 * <p>Assembly and estimation share a worker's thread, so nothing is handed over between a block's last slot and its
 * estimate. While its ring is empty, a worker starts on each stream's oldest block that has its leading slots, up to
 * eight at once, and such a block is never shed. The bits are the same without that, so a worker that is behind solves
 * whole blocks. A worker's estimators share one workspace and the spare buffers that they estimate into.
 *
 * <p>Streams are dealt to workers in turn as they appear, and never move, so the slowest worker sets the pace. A worker
 * spins on a little vector arithmetic, because after milliseconds of {@code PAUSE} some cores run vector code at half
 * speed for a whole block. That takes more power, and more from a hyperthread sibling. A sleeping worker is woken for a
 * block's last slots.
 *
 * <p>The ring holds 32,768 slots, or 32 to 64 MB if that is less. After shedding, estimation goes on with the stream
 * that was shed first, so streams on one slot clock take turns. A block that loses slots to a full ring is shed.
 *
 * <p>Each stream's newest estimate lies under a sequence lock. The estimator writes into a spare buffer and swaps the
 * two, and readers copy and check. A reader may also borrow the buffer, which lasts until the stream's next estimate.
 * An idle consumer sleeps. The worker wakes it two slots before a block ends, since an idle core is slow to wake, and
 * it then polls for up to 0.5 ms.
 *
 * <p>Starting a pipeline runs made-up blocks until allocation stops, for ten seconds of CPU time at most, and in a
 * fresh JVM for up to four more, until the compiler is quiet. A warning says if that failed. A replay at full speed
 * skips the warm-up, and counts allocation from each worker's first 100 blocks in a row that allocate nothing.
 */
@NullMarked
package org.stcs.receiver;

import org.jspecify.annotations.NullMarked;
