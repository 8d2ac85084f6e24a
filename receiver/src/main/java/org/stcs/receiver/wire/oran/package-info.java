/**
 * The O-RAN 7.2 user plane, over eCPRI.
 *
 * <p>A sample is its mantissa times 2^exponent, over 32768. Sections may come in any packets, use every other resource
 * block or the symbol increment, and give a count of 0 for all blocks. Messages may be concatenated. Any number of
 * zeros may follow the last section. Other spare bytes must be fewer than a section if sections have a compression
 * header, and otherwise at most 4.
 *
 * <p>Compression and numerology are learned from a stream's first 32 packets and three subframes, which are held back
 * for up to 1.5 s. Where two codings fit equally, the more common is used, with a warning. Uncompressed samples of
 * under 16 bits with spare bytes that are not zero need {@code --sample-type}. After half a second of silence, a stream
 * whose frame number has neither kept time nor stood still is learned afresh.
 *
 * <p>A downlink alone is read after 20 ms of frames have shown no uplink, and an uplink that comes later takes over.
 * With {@code --pilot-grid}, a link's own positions must rise evenly, and a link that has none gets the grid's. The
 * encoder's exponent goes up to 15, so values beyond 1 are not clipped, but a peer that expands to 16 bits needs them
 * under 1.
 */
@Internal
@NullMarked
package org.stcs.receiver.wire.oran;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
