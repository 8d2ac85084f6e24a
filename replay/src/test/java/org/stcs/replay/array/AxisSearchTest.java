package org.stcs.replay.array;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stcs.estimator.Link;
import org.stcs.replay.capture.Axis;
import org.stcs.replay.capture.ReadOptions;
import org.stcs.replay.file.BadInputException;

/** For N = 16, P = 5 and M = 7. */
class AxisSearchTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            OBSERVATIONS | COMPLEX | DOCUMENTED | 5 7 5      |             | blocks,slots,subcarriers
            OBSERVATIONS | COMPLEX | ANY_ORDER  | 5 7 5      |             | give --axes blocks,slots,subcarriers or --axes subcarriers,slots,blocks
            OBSERVATIONS | COMPLEX | ANY_ORDER  | 5 7 5      | P,M,blocks  | subcarriers,slots,blocks
            OBSERVATIONS | COMPLEX | ANY_ORDER  | 7 5 9      |             | slots,subcarriers,blocks
            OBSERVATIONS | COMPLEX | ANY_ORDER  | 7 5        |             | slots,subcarriers
            OBSERVATIONS | COMPLEX | ANY_ORDER  | 1 7 5      |             | blocks,slots,subcarriers
            OBSERVATIONS | COMPLEX | ANY_ORDER  | 35 1       |             | samples
            OBSERVATIONS | COMPLEX | ANY_ORDER  | 5 7 9 3    |             | subcarriers,slots,blocks,users
            OBSERVATIONS | COMPLEX | ANY_ORDER  | 7 5 9 3    |             | --axes names axes in any order
            OBSERVATIONS | COMPLEX | DOCUMENTED | 3 21 5     | user,slot,p | users,slots,subcarriers
            OBSERVATIONS | COMPLEX | DOCUMENTED | 2000 1 7 5 |             | makes 2000 users; the limit is 1024
            OBSERVATIONS | COMPLEX | DOCUMENTED | 1000 0 7 5 |             | and so holds no values
            OBSERVATIONS | COMPLEX | DOCUMENTED | 5 16       |             | it looks like channels, not observations; --axes names axes in any order
            OBSERVATIONS | COMPLEX | DOCUMENTED | 7 5 16     |             | it looks like channels, not observations; --axes names axes in any order
            OBSERVATIONS | COMPLEX | DOCUMENTED | 36         |             | that many values are not whole slots
            OBSERVATIONS | COMPLEX | DOCUMENTED | 9 7 5      | M,P         | which --axes slots,subcarriers does not give
            OBSERVATIONS | REAL    | DOCUMENTED | 9 2 7 5    |             | name it iq in --axes
            OBSERVATIONS | REAL    | DOCUMENTED | 9 2 7 5    | block,iq,M,P | blocks,iq,slots,subcarriers
            CHANNELS     | COMPLEX | ANY_ORDER  | 16 5 9     |             | antennas,subcarriers,blocks
            CHANNELS     | COMPLEX | ANY_ORDER  | 16 5       |             | antennas,subcarriers
            CHANNELS     | COMPLEX | ANY_ORDER  | 16 5 16    |             | give --axes blocks,subcarriers,antennas or --axes antennas,subcarriers,blocks
            CHANNELS     | COMPLEX | DOCUMENTED | 16 7 5     |             | it looks like observations, not channels; --axes names axes in any order
            """)
    void findsTheAxesOrSaysWhatWouldSettleThem(
            Content content,
            Variable.Kind kind,
            Variable.Convention convention,
            String shape,
            String named,
            String expected) {
        check(Link.seeded(16, 5, 7, 1), content, kind, convention, shape, named, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            OBSERVATIONS | DOCUMENTED | 9 7 3 5    |             | blocks,slots,receive_antennas,subcarriers
            OBSERVATIONS | DOCUMENTED | 2 9 7 3 5  |             | users,blocks,slots,receive_antennas,subcarriers
            OBSERVATIONS | DOCUMENTED | 63 3 5     |             | slots,receive_antennas,subcarriers
            OBSERVATIONS | DOCUMENTED | 9 7 15     |             | blocks,slots,subcarriers
            OBSERVATIONS | ANY_ORDER  | 5 3 7 9    |             | subcarriers,receive_antennas,slots,blocks
            OBSERVATIONS | ANY_ORDER  | 5 7 3 9    | P,M,R,block | subcarriers,slots,receive_antennas,blocks
            OBSERVATIONS | DOCUMENTED | 9 7 5      |             | needs (blocks, 7, 3, 5) or (slots, 3, 5); --axes names axes in any order
            OBSERVATIONS | DOCUMENTED | 9 3 4 16   |             | it looks like channels, not observations; --axes names axes in any order
            CHANNELS     | DOCUMENTED | 9 3 4 16   |             | blocks,receive_antennas,subcarriers,antennas
            CHANNELS     | DOCUMENTED | 2 9 3 4 16 |             | users,blocks,receive_antennas,subcarriers,antennas
            CHANNELS     | ANY_ORDER  | 16 4 3     |             | antennas,subcarriers,receive_antennas
            CHANNELS     | DOCUMENTED | 9 3 5 16   |             | need (blocks, 3, 4, 16); --axes names axes in any order
            """)
    void withThreeReceiveAntennasAndFourOutputs(
            Content content, Variable.Convention convention, String shape, String named, String expected) {
        Link link = Link.seeded(16, 5, 7, 1).withReceiveAntennas(3).withOutputSubcarriers(new int[] {0, 1, 2, 3});
        check(link, content, Variable.Kind.COMPLEX, convention, shape, named, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            OBSERVATIONS | 16 | 9 5 16 |            | blocks,subcarriers,slots
            OBSERVATIONS | 16 | 9 16 5 |            | blocks,slots,subcarriers
            OBSERVATIONS | 5  | 9 5 5  |            | give --axes blocks,slots,subcarriers or --axes blocks,subcarriers,slots
            OBSERVATIONS | 5  | 9 5 5  | blocks,P,N | blocks,subcarriers,slots
            OBSERVATIONS | 1  | 9 5    |            | slots,subcarriers
            CHANNELS     | 1  | 9 5    |            | blocks,subcarriers
            """)
    void whereEachSlotSoundsOneAntenna(Content content, int antennas, String shape, String named, String expected) {
        Link link = Link.designed("antennas", antennas, 5, antennas, 0);
        check(link, content, Variable.Kind.COMPLEX, Variable.Convention.DOCUMENTED, shape, named, expected);
    }

    private static void check(
            Link link,
            Content content,
            Variable.Kind kind,
            Variable.Convention convention,
            String shape,
            String named,
            String expected) {
        Variable variable = new Variable(
                "y", Stream.of(shape.split(" ")).map(Long::valueOf).toList(), "t", kind, convention, List::of);
        ReadOptions options = new ReadOptions("--", "", named == null ? List.of() : Axis.parse("--axes", named), "");
        try {
            AxisMapping mapping = new AxisSearch(Path.of("a"), content, link, options).resolve(variable);
            assertThat(Axis.text(mapping.axes())).isEqualTo(expected);
        } catch (BadInputException refusal) {
            assertThat(expected).contains(" ");
            assertThat(refusal).hasMessageStartingWith("a: 'y' has shape").hasMessageEndingWith(expected);
        }
    }
}
