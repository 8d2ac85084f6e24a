package org.stcs.io;

import org.stcs.receiver.StreamFinding;

/** A fault or condition detected in one stream's signal, as in the {@code findings} of the JSON summary. */
public final class Finding {
    private final StreamFinding found;

    Finding(StreamFinding found) {
        this.found = found;
    }

    public long stream() {
        return found.stream();
    }

    /** A name for programs, such as {@code bad_subcarrier}. Later releases may add names. */
    public String kind() {
        return found.finding().kind().label();
    }

    /** What was observed and what was done about it. The wording may change between releases. */
    public String evidence() {
        return found.finding().evidence();
    }

    /** The options or link keys that correct it, or an empty string if there are none. */
    public String cure() {
        return found.finding().cure();
    }

    @Override
    public String toString() {
        return kind() + " on stream " + stream() + ": " + found.finding().sentence();
    }
}
