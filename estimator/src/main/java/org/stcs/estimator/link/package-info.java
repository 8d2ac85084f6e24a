/** The parts of a link: the antenna array, the subcarriers, and the pilots with their designs. */
@Internal
@NullMarked
package org.stcs.estimator.link;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
