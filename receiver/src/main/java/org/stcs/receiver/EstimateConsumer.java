package org.stcs.receiver;

/** Code that a pipeline calls with estimates, on a thread that it keeps for this consumer alone. */
@FunctionalInterface
public interface EstimateConsumer {
    /**
     * Takes one estimate.
     *
     * @param publication this consumer's own copy, which is filled again after the call returns
     * @throws Exception which the {@link Subscription} records; the next estimate is still delivered
     */
    void accept(Publication publication) throws Exception;
}
