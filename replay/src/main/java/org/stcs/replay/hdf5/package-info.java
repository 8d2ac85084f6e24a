/**
 * Reads HDF5 files, including MAT 7.3, in bounded memory.
 *
 * <p>jHDF decodes the superblock, the header messages, the symbol tables of groups and version 2 B-trees, and undoes the
 * shuffle and LZF filters. This package calls those parsers directly, although they are not jHDF's public API, so check
 * it after every jHDF upgrade. The public API ({@code HdfFile} and {@code io.jhdf.api}) of jHDF 0.13.0 cannot replace
 * it, for the reasons below. Each is followed by the class that handles the case.
 *
 * <p>It cannot read these valid files:
 *
 * <ul>
 *   <li>Files in the formats of HDF5 1.12 and 2.0, whose datatype messages have version 4 or 5: {@code
 *       MessageDowngrade}.
 *   <li>A dataset with a named datatype, which it takes for a time type of size 0: {@code ObjectHeaderReader}.
 *   <li>A dataset with an attribute that it cannot parse, even if that attribute is never asked for: {@code
 *       ObjectHeaderReader}.
 *   <li>A resizable dataset whose array index has unwritten entries or pages, or a root block beyond 2 GiB: {@code
 *       ArrayIndex}.
 *   <li>A chunk that was stored without one of the dataset's filters: {@code ChunkFilters}.
 *   <li>A group whose link names take several hundred kilobytes: {@code LinkHeap}.
 * </ul>
 *
 * <p>It does not refuse these damaged files:
 *
 * <ul>
 *   <li>It does not verify Fletcher-32 checksums, so a corrupted chunk gives wrong values with no error: {@code
 *       ChunkFilters}.
 *   <li>It inflates a chunk without limit, and allocates any size that a header declares. A file of a few hundred
 *       kilobytes can therefore exhaust the heap: {@code ChunkFilters} and {@code BoundedStorage}.
 *   <li>It follows a cycle in a B-tree until the stack overflows: {@code BoundedStorage} and {@code TreeIndex}.
 * </ul>
 *
 * <p>{@code Hdf5Test} and {@code SavedFilesTest} have files of most of these kinds, with which to try a newer jHDF.
 */
@Internal
@NullMarked
package org.stcs.replay.hdf5;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
