/** The live source: a UDP socket that feeds a pipeline. */
@Internal
@NullMarked
package org.stcs.receiver.socket;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
