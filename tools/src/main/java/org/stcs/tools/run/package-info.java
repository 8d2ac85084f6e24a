/** Builds and runs what a command asks for: sockets, receivers, consumers and signal handling. It takes records of settings. */
@Internal
@NullMarked
package org.stcs.tools.run;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
