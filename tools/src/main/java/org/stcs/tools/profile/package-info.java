/**
 * Drives the real pipeline at a fixed rate, and tells where the time goes.
 *
 * <p>Nothing that the pipeline does moves the schedule. Times go into memory that is set aside beforehand, and are
 * analysed after the run. Profiling reads the clock twice for each slot, which other commands do not. Slots are sent
 * without a gap, whatever the link's block period. Up to 8 users are simulated, with frozen blocks, and further streams
 * repeat them. The totals of a block that is shed or lost run until its stream's next estimate.
 *
 * <p>The sweep doubles the load and then bisects to within 7%, at a fixed deadline. A trial lasts two seconds at most,
 * and one that fails is tried once more. The Flight Recorder file leaves out the environment, the system properties and
 * the process list.
 */
@Internal
@NullMarked
package org.stcs.tools.profile;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
