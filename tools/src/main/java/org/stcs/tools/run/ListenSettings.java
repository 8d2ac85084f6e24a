package org.stcs.tools.run;

import org.jspecify.annotations.Nullable;
import org.stcs.receiver.wire.WireSettings;
import org.stcs.replay.link.GivenLink;
import org.stcs.replay.source.Endpoint;
import org.stcs.replay.source.SocketSettings;

/**
 * Where a live run listens, and what it expects there.
 *
 * @param metrics where the live page and the metrics are served, or null
 */
public record ListenSettings(
        SocketSettings socket,
        WireSettings wire,
        GivenLink given,
        @Nullable Endpoint metrics) {}
