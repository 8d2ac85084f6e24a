package org.stcs.receiver;

import org.stcs.annotation.Internal;
import org.stcs.estimator.diagnosis.Finding;

/**
 * Not API. A finding about one stream.
 *
 * @param stream its unsigned 32-bit id
 * @hidden
 */
@Internal
public record StreamFinding(long stream, Finding finding) {}
