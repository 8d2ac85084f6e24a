/** HDF5, which is also MAT 7.3. jHDF decodes its structures; the numbers are read here, in bounded memory. */
@Internal
@NullMarked
package org.stcs.replay.hdf5;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
