/** The partial DFT with random permutation, {@code X = S F R F}, that the base station sends as pilots. */
@Internal
@NullMarked
package org.stcs.estimator.pilots;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
