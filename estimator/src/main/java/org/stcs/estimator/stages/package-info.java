/**
 * Puts the stages that an algorithm needs around it.
 *
 * <p>Each stage wraps the next, and is left out where the link does not need it. A block has up to three steps: {@code
 * solve}, which may get the leading slots only; {@code complete}, with the late slots; and {@code learn}, after
 * publication. A solver keeps its stream's state, and takes scratch memory from the worker's workspace. If another
 * stream has used that memory between the first two steps, the solver computes the same values again.
 *
 * <p>A block is split only on a steady stream: its last three blocks started warm, and the last took at most four
 * iterations, was predicted below -5 dB, and showed no fault or clipping. STCS-DS has (M - 16) / 14 late slots, or (M -
 * 16) / 40 where the error is above the noise, as it is from about 18 dB SNR. It also needs a tolerance above 0, and
 * all subcarriers in use with the outputs on them in rising order. STCS-plus has M / 5 late slots, and needs pilots
 * without a phase of their own on each subcarrier.
 *
 * <p>A block is solved whole if it has lost a leading slot, or if its late slots do not fit the others. With STCS-plus,
 * that also holds if it has lost a late slot. The late slots skip the tests for impulses and gain steps.
 */
@Internal
@NullMarked
package org.stcs.estimator.stages;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
