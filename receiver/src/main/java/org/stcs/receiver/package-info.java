/**
 * The real-time path: slots in, estimates out to any number of consumers. Start at {@link org.stcs.receiver.Pipeline}.
 *
 * <p>The JVM needs {@code --add-opens java.base/jdk.internal.misc=ALL-UNNAMED}, for Agrona.
 */
@NullMarked
package org.stcs.receiver;

import org.jspecify.annotations.NullMarked;
