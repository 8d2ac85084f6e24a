package org.stcs.receiver.precoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;
import org.stcs.estimator.Pilots;
import org.stcs.receiver.Publication;

class PrecoderTest {
    /** Users who share {@code likeness} of their amplitude, so that they are hard to tell apart. */
    private static User[] users(Link link, int count, double likeness, long seed) {
        Random random = new Random(seed);
        User[] users = new User[count];
        for (int i = 0; i < count; i++) {
            users[i] = new User(link);
            for (int at = 0; at < users[i].channel.length; at++) {
                users[i].channel[at] =
                        (float) (likeness * users[0].channel[at] + (1 - likeness) * random.nextGaussian());
            }
        }
        for (User user : users) {
            user.rate(0.2 * random.nextDouble(), -5 - 25 * random.nextDouble());
        }
        return users;
    }

    private static User[] precoded(PrecoderKind kind, Link link, boolean scalar, User... users) {
        kind.create(link, scalar).precode(users, users.length);
        return users;
    }

    /** In double precision, by the other form of the solution: {@code (H^H D^-1 H + I)^-1 conj(h[k])}, by iteration. */
    private static double[] expected(User[] users, int user, int subcarrier, int antennas) {
        double[] target = conjugate(users[user], subcarrier, antennas);
        double[] solution = new double[target.length];
        double[] residual = target.clone();
        double[] direction = target.clone();
        for (int step = 0; step < 500 && dot(residual, residual) > 1e-26 * dot(target, target); step++) {
            double[] image = applySystem(users, subcarrier, direction);
            double before = dot(residual, residual);
            double length = before / dot(direction, image);
            Arrays.setAll(solution, at -> solution[at] + length * direction[at]);
            Arrays.setAll(residual, at -> residual[at] - length * image[at]);
            double kept = dot(residual, residual) / before;
            Arrays.setAll(direction, at -> residual[at] + kept * direction[at]);
        }
        double scale = 1 / Math.sqrt(users.length * dot(solution, solution));
        return Arrays.stream(solution).map(value -> scale * value).toArray();
    }

    private static double[] applySystem(User[] users, int subcarrier, double[] vector) {
        double[] image = vector.clone();
        for (User user : users) {
            double nmse = Math.pow(10, user.predictedNmseDb / 10);
            double loading = users.length * (user.noiseVariance + user.power() * nmse / (1 - nmse));
            double[] filter = conjugate(user, subcarrier, vector.length / 2);
            double[] turned = IntStream.range(0, filter.length)
                    .mapToDouble(at -> at % 2 == 0 ? -filter[at + 1] : filter[at - 1])
                    .toArray();
            double real = dot(filter, vector) / loading;
            double imaginary = dot(turned, vector) / loading;
            Arrays.setAll(image, at -> image[at] + real * filter[at] + imaginary * turned[at]);
        }
        return image;
    }

    private static double[] conjugate(User user, int subcarrier, int antennas) {
        return IntStream.range(0, 2 * antennas)
                .mapToDouble(at -> (at % 2 == 0 ? 1 : -1) * user.channel[2 * antennas * subcarrier + at])
                .toArray();
    }

    private static double[] weights(User user, int subcarrier, int antennas) {
        return IntStream.range(0, 2 * antennas)
                .mapToDouble(at -> user.weights[2 * antennas * subcarrier + at])
                .toArray();
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int at = 0; at < first.length; at++) {
            sum += first[at] * second[at];
        }
        return sum;
    }

    private static double relativeError(double[] actual, double[] expected) {
        double[] error = IntStream.range(0, actual.length)
                .mapToDouble(at -> actual[at] - expected[at])
                .toArray();
        return Math.sqrt(dot(error, error) / dot(expected, expected));
    }

    @Property(tries = 40, seed = "1")
    void zeroForcingMatchesADoublePrecisionSolve(
            @ForAll @IntRange(min = 1, max = 300) int antennas,
            @ForAll @IntRange(min = 1, max = 16) int count,
            @ForAll boolean scalar,
            @ForAll long seed) {
        Link link = Link.seeded(antennas, 2, 1, 1);
        User[] users = precoded(PrecoderKind.RZF, link, scalar, users(link, count, seed % 2 == 0 ? 0 : 0.9, seed));
        for (int user = 0; user < count; user++) {
            for (int subcarrier = 0; subcarrier < 2; subcarrier++) {
                assertThat(relativeError(
                                weights(users[user], subcarrier, antennas),
                                expected(users, user, subcarrier, antennas)))
                        .isLessThan(1e-3);
            }
        }
    }

    /** If the channel is a pilot's conjugate, that pilot is heard at full strength, and so is the best beam. */
    @Test
    void weightsAreSentJustAsPilotsAre() {
        Link link = Link.seeded(64, 1, 8, 1);
        Pilots pilots = new Pilots(link);
        float[] pilot = pilots.symbol(0, 3);
        for (PrecoderKind kind : PrecoderKind.values()) {
            User user = new User(link);
            for (int at = 0; at < pilot.length; at++) {
                user.channel[at] = at % 2 == 0 ? pilot[at] : -pilot[at];
            }
            user.rate(0.01, -20);
            assertThat(pilots.observe(0, user.channel)[2 * 3]).isCloseTo(1, within(1e-5f));
            assertThat(precoded(kind, link, false, user)[0].weights).containsExactly(pilot, within(1e-5f));
        }
    }

    @ParameterizedTest
    @CsvSource({"MRT, 3, 1", "RZF, 2, 1", "RZF, 16, 1", "RZF, 5, 1e-30", "RZF, 5, 1e30", "MRT, 5, 1e30"})
    void equalUsersWithNoNoiseAtAnyGainShareThePower(PrecoderKind kind, int count, float gain) {
        Link link = Link.seeded(8, 3, 1, 1);
        User[] users = users(link, count, 0, 1);
        float[] common = users[0].channel.clone();
        for (User user : users) {
            for (int at = 0; at < common.length; at++) {
                user.channel[at] = at < 16 ? 0 : gain * common[at];
            }
            user.rate(0, Double.NEGATIVE_INFINITY);
        }
        for (User user : precoded(kind, link, false, users)) {
            assertThat(weights(user, 0, 8)).as("in a null").containsOnly(new double[] {0}, within(0.0));
            for (int subcarrier = 1; subcarrier < 3; subcarrier++) {
                double[] beam = weights(user, subcarrier, 8);
                double[] filter = conjugate(user, subcarrier, 8);
                assertThat(dot(beam, beam)).isCloseTo(1.0 / count, within(1e-5));
                assertThat(dot(beam, filter) / Math.sqrt(dot(filter, filter) / count))
                        .isGreaterThan(0.9);
            }
        }
    }

    @Test
    void thePowerOfThePilotsChangesNobodysWeights() {
        float[][] weights = new float[2][];
        for (int run = 0; run < 2; run++) {
            float amplitude = run == 0 ? 1 : 1000;
            Link link = Link.ofMatrix(2, 1, 1, 1, new float[] {amplitude, 0, 0, 0})
                    .withReceiveAntennas(2)
                    .withOutputSubcarriers(new int[] {4, -1, 2});
            Random random = new Random(1);
            User[] users = {new User(link), new User(link)};
            for (User user : users) {
                Publication publication = Publication.create(link);
                float[] channel = publication.estimate().channel();
                IntStream.range(0, channel.length).forEach(at -> channel[at] = (float) random.nextGaussian());
                publication.estimate().rate(0.5 * amplitude * amplitude, -20, 0);
                user.take(publication);
            }
            weights[run] = precoded(PrecoderKind.RZF, link, false, users)[0].weights;
        }
        assertThat(weights[0]).hasSize(2 * 3 * 2).doesNotContain(0f).isEqualTo(weights[1]);
    }

    @Test
    void oneUsersReceiverGainChangesNobodysWeights() {
        Link link = Link.seeded(32, 1, 1, 1);
        User[] plain = precoded(PrecoderKind.RZF, link, false, users(link, 4, 0.5, 2));
        User[] scaled = users(link, 4, 0.5, 2);
        for (int at = 0; at < 64; at++) {
            scaled[1].channel[at] *= 1e6f;
        }
        scaled[1].rate(1e12 * scaled[1].noiseVariance, scaled[1].predictedNmseDb);
        precoded(PrecoderKind.RZF, link, false, scaled);
        for (int user = 0; user < 4; user++) {
            assertThat(scaled[user].weights).containsExactly(plain[user].weights, within(1e-5f));
        }
    }
}
