package org.stcs.receiver;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.Link;

/** A writer goes round the buffers more than once, also for another stream, while a reader polls twice. */
@JCStressTest
@Outcome(
        id = {"[0-5], 0", "0, [1-5]", "1, [2-5]", "2, [3-5]", "3, [45]", "4, 5"},
        expect = Expect.ACCEPTABLE,
        desc = "Nothing new, or a whole and newer estimate")
@Outcome(expect = Expect.FORBIDDEN, desc = "Torn, repeated or older")
@State
public class ExchangeStress {
    private static final Link LINK = Link.seeded(8, 1, 1, 1);

    private final SpareBuffers spares = new SpareBuffers(() -> new Estimate(LINK), 1);
    private final EstimateExchange exchange = new EstimateExchange(0, spares);
    private final EstimateExchange other = new EstimateExchange(1, spares);
    private final EstimateReader reader = new EstimateReader(LINK, exchange);

    @Actor
    public void writer() {
        for (int number = 1; number <= 5; number++) {
            Stamped.publish(exchange, number);
            Stamped.publish(other, 10 + number);
        }
    }

    @Actor
    public void reader(II_Result result) {
        result.r1 = Stamped.poll(reader);
        result.r2 = Stamped.poll(reader);
    }
}
