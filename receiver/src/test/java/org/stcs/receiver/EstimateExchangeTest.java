package org.stcs.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.Link;

/** The quick checks of the handoff. {@link ExchangeStress} is the thorough one. */
class EstimateExchangeTest {
    private static final Link LINK = Link.seeded(64, 4, 8, 1);

    private final EstimateExchange exchange = new EstimateExchange(0, new SpareBuffers(() -> new Estimate(LINK), 2));
    private final EstimateReader reader = new EstimateReader(LINK, exchange);

    @Test
    void aReaderGetsTheNewestOnceAndCountsWhatItSkipped() {
        assertThat(Stamped.poll(reader)).isEqualTo(Stamped.NOTHING);
        for (int number = 1; number <= 5; number++) {
            Stamped.publish(exchange, number);
        }
        assertThat(Stamped.poll(reader)).isEqualTo(5);
        assertThat(Stamped.poll(reader)).isEqualTo(Stamped.NOTHING);
        assertThat(reader.skipped()).isEqualTo(4);
    }

    @Test
    void aBorrowedEstimateSaysWhenTheEstimatorMayBeFillingItAgain() {
        assertThat(reader.borrow()).isNull();
        Stamped.publish(exchange, 1);
        Publication borrowed = reader.borrow();
        Stamped.publish(exchange, 2);
        assertThat(exchange.claim()).isNotSameAs(borrowed);
        assertThat(borrowed.stream()).isEqualTo(1);
        assertThat(reader.isIntact()).isTrue();
        Stamped.publish(exchange, 3);
        assertThat(exchange.claim()).isSameAs(borrowed);
        assertThat(reader.isIntact()).isFalse();
        assertThat(reader.borrow().stream()).isEqualTo(3);
        assertThat(reader.skipped()).isEqualTo(1);
    }

    @Test
    void aBufferThatAnotherStreamHasTakenIsNotIntactEvenAtTheSameCount() {
        SpareBuffers spares = new SpareBuffers(() -> new Estimate(LINK), 1);
        EstimateExchange first = new EstimateExchange(0, spares);
        EstimateExchange second = new EstimateExchange(1, spares);
        EstimateReader ofFirst = new EstimateReader(LINK, first);
        Stamped.publish(first, 1);
        Publication borrowed = ofFirst.borrow();
        Stamped.publish(first, 2);
        assertThat(ofFirst.isIntact()).isTrue();
        Stamped.publish(second, 7);
        assertThat(borrowed.stream()).isEqualTo(7);
        assertThat(ofFirst.isIntact()).isFalse();
        assertThat(Stamped.poll(ofFirst)).isEqualTo(2);
    }

    @Test
    void aReaderThatJoinsLateStartsAtTheNewest() {
        Stamped.publish(exchange, 1);
        Stamped.publish(exchange, 2);
        EstimateReader late = new EstimateReader(LINK, exchange);
        assertThat(Stamped.poll(late)).isEqualTo(2);
        assertThat(late.skipped()).isZero();
    }

    @Test
    void aRacingReaderSeesWholeEstimatesInOrder() {
        int last = 500_000;
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
            for (int number = 1; number <= last; number++) {
                Stamped.publish(exchange, number);
            }
        });
        for (int seen = 0; seen < last && !writer.isCompletedExceptionally(); ) {
            int number = Stamped.poll(reader);
            if (number != Stamped.NOTHING) {
                assertThat(number).isGreaterThan(seen);
                seen = number;
            }
        }
        writer.join();
    }
}
