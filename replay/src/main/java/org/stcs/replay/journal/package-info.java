/**
 * The journal of a live run: every datagram with its arrival time, in a Chronicle Queue.
 *
 * <p>Chronicle's appender writes the queue, and Chronicle's tailer can read an intact one. A replay uses {@code
 * QueueFileReader} instead, because users are promised that damage loses only the records it touches, with a warning. The
 * tailer of Chronicle Queue 2026.4 trusts each excerpt's length word, which has no checksum:
 *
 * <ul>
 *   <li>It takes a zeroed length for the end of the queue, and silently omits every later record.
 *   <li>One flipped bit in a length makes it try to read hundreds of megabytes as one record.
 *   <li>It does not report a truncated file.
 * </ul>
 *
 * <p>Reading without Chronicle's classes also lets a program replay a journal without the JVM options that recording
 * needs.
 */
@Internal
@NullMarked
package org.stcs.replay.journal;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
