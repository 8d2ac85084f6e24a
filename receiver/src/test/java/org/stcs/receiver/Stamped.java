package org.stcs.receiver;

import java.util.Arrays;

/** Publications that hold one number throughout, so that a mix of two shows. */
final class Stamped {
    static final int NOTHING = 0;
    static final int TORN = -1;

    private Stamped() {}

    static void publish(EstimateExchange exchange, int number) {
        Publication publication = exchange.claim();
        Arrays.fill(publication.estimate().channel(), number);
        publication.stamp(number, number, number);
        exchange.publish();
    }

    static int poll(EstimateReader reader) {
        Publication publication = reader.poll();
        if (publication == null) {
            return NOTHING;
        }
        long number = publication.receivedNanos();
        boolean whole = number > 0 && publication.publishedNanos() == number && publication.stream() == number;
        for (float value : publication.estimate().channel()) {
            whole &= value == number;
        }
        return whole ? (int) number : TORN;
    }
}
