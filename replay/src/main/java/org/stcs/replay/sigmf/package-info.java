/**
 * SigMF recordings, with the link in an extension.
 *
 * <p>Any complex datatype is read, and is little endian if it does not say. {@code core:dataset}, {@code
 * core:header_bytes}, {@code core:trailing_bytes} and {@code core:offset} are honoured. Of two members of an archive
 * with one name, the later counts. Metadata may take up to 64 MiB. True channels must be one channel, with no gaps and
 * no link.
 *
 * <p>The extension {@code stcs} is written as 1.1.0 for several users. It is 1.2.0 for a link with fewer than 8
 * antennas, or with a pilot matrix, a design, positions, outputs, polarisations, receive antennas, a block period or a
 * unit. It is 1.3.0 for a link with unused subcarriers, a conjugation or a slot offset. Version 2 and later are
 * refused. A journal takes versions 3 and 4 for the same links as 1.2.0 and 1.3.0.
 */
@Internal
@NullMarked
package org.stcs.replay.sigmf;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
