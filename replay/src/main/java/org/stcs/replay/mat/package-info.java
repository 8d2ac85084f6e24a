/** The files of MATLAB and Octave, apart from those that are HDF5. */
@Internal
@NullMarked
package org.stcs.replay.mat;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
