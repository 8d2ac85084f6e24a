/** Packet captures, from the file's records down to the datagrams that a receiver would have heard. */
@Internal
@NullMarked
package org.stcs.replay.pcap;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
