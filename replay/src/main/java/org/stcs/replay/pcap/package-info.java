/**
 * Packet captures, from the file's records down to the datagrams that a receiver would have heard.
 *
 * <p>A first pass sorts the traffic by destination, and recognises each one's format from its first 256 datagrams. A
 * destination with under 1% of the busiest one's bytes does not count. Either byte order, any resolution of time, and
 * several sections and interfaces are read. The link layer may be Ethernet, Linux cooked, BSD loopback or raw IP.
 *
 * <p>Fragments of up to 64 datagrams at a time are reassembled, in any order. Only the UDP checksum of a reassembled
 * datagram is checked, because network cards fill in the others after the capture. A packet of over 262,144 bytes, or a
 * section with over 4096 interfaces, is taken as damage. A file is refused if it has over 131,072 destinations, or if
 * the snap length cut most datagrams.
 */
@Internal
@NullMarked
package org.stcs.replay.pcap;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
