/**
 * What the Python package and the Octave functions call. Its methods take and give strings, numbers and flat arrays, which
 * those languages convert quickly. Bad input is an {@code IllegalArgumentException}, a {@code BadInputException} or a {@code
 * AeronSetupException}.
 */
@Internal
@NullMarked
package org.stcs.tools.bridge;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
