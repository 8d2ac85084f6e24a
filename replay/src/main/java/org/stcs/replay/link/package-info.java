/**
 * The link file, in JSON or YAML.
 *
 * <p>Letter case and the separator in keys, comments, a byte-order mark, line endings, tabs, and spellings such as
 * {@code 256.0}, {@code "256"} and {@code 0x100} make no difference. A JSON link may take up to 64 MiB. A pilot
 * matrix's last axes of length 1 may be missing, because MATLAB drops them. Its size is checked from the header, and
 * one that would take minutes to decompose is refused.
 */
@Internal
@NullMarked
package org.stcs.replay.link;

import org.jspecify.annotations.NullMarked;
import org.stcs.annotation.Internal;
