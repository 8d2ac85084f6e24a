package org.stcs.receiver.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.stcs.estimator.Estimate;
import org.stcs.estimator.Link;
import org.stcs.receiver.Publication;

/** Makes estimates whose values follow from their block number, and checks each one that is received against it. */
final class NumberedEstimates implements MessageAssembler.Handler {
    final MessageAssembler assembler = new MessageAssembler(this);
    final List<Long> blocks = new ArrayList<>();
    Link link;
    float[] weights;

    static Publication estimate(Link link, long block) {
        Publication publication = Publication.create(link);
        float[] channel = publication.estimate().channel();
        for (int at = 0; at < channel.length; at++) {
            channel[at] = block + 0.25f * at;
        }
        publication.estimate().describe(block, 3, 4, true);
        publication.estimate().rate(0.125, -12.5, 0.0625);
        publication.estimate().lookAhead(2);
        publication.stamp(0xFFFF_FFF0L, System.nanoTime() - 1_000_000, System.nanoTime());
        return publication;
    }

    @Override
    public void onLink(Link heard) {
        assertThat(blocks).isEmpty();
        link = heard;
    }

    @Override
    public void onMessage(Message header, Publication publication) {
        Estimate estimate = publication.estimate();
        float[] channel = estimate.channel();
        if (header.holdsWeights()) {
            weights = channel.clone();
            return;
        }
        assertThat(IntStream.range(0, channel.length).allMatch(at -> channel[at] == estimate.block() + 0.25f * at))
                .isTrue();
        assertThat(List.of(
                        publication.stream(),
                        estimate.rowsUsed(),
                        estimate.iterations(),
                        estimate.warmStarted(),
                        estimate.noiseVariance(),
                        estimate.predictedNmseDb()))
                .isEqualTo(List.of(0xFFFF_FFF0L, 3, 4, true, 0.125, -12.5));
        assertThat(publication.publishedNanos() - publication.receivedNanos()).isGreaterThanOrEqualTo(1_000_000);
        assertThat(estimate.carrierOffset()).isEqualTo(0.0625);
        assertThat(estimate.horizon()).isEqualTo(2);
        blocks.add(estimate.block());
    }
}
