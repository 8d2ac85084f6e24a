/**
 * Reads MAT files of levels 4 and 5 and Octave's text format, and writes MAT 5 and 7.3. MAT 7.3 is read by the {@code
 * hdf5} package.
 *
 * <p>These classes only locate a variable's values, which are then streamed from the file. The usual Java library for MAT
 * files, mfl-core 0.5.15, is not used because it cannot keep the promise that memory does not grow with a trace:
 *
 * <ul>
 *   <li>It copies each real or imaginary plane into one buffer, and does not report where the plane lies in the file. A
 *       variable can have 2 GiB, and one of 380 MB already fails under {@code -Xmx256m}. An allocator that maps
 *       temporary files would avoid that, but would copy even an uncompressed file.
 *   <li>Its filter applies only to top-level variables. Listing a struct's fields loads all of them.
 *   <li>It allocates dimensions, names and cells at whatever size the file declares, outside its pluggable allocator. One
 *       damaged field in a 2 kB file causes an {@code OutOfMemoryError} instead of a message about the file.
 *   <li>Its writer takes a complete matrix, whereas estimates arrive one block at a time.
 *   <li>It handles level 5 only: not level 4, version 7.3 or Octave's text.
 * </ul>
 */
@Internal
@NullMarked
package org.stcs.replay.mat;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
