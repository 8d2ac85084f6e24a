/** What the JVM can tell about the pipeline's threads. */
@Internal
@NullMarked
package org.stcs.receiver.jvm;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
