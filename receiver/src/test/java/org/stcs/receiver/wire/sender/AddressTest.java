package org.stcs.receiver.wire.sender;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            00000000000000000000ffff0a000002 0000137f | 10.0.0.2:4991      | 10.0.0.2          | 10.0.0.2:4992
            20010db8000000000000000000000001 0000137f | [2001:db8::1]:4991 | 2001:DB8:0::1     | [2001:db8::2]:4991
            00000000000000000000000000000001 0000ffff | [::1]:65535        | [::1]             | 00:00:00:00:00:01
            0000000000000000000002000000000a ffffffff | 02:00:00:00:00:0a  | 02-00-00-00-00-0A | ::200:0:a
            """)
    void isStoredPrintedAndNamed(String hex, String printed, String alsoNamedBy, String notNamedBy) {
        byte[] stored = HexFormat.of().parseHex(hex.replace(" ", ""));
        Address address = new Address().read(new UnsafeBuffer(stored), 0);
        byte[] again = new byte[Address.BYTES];
        address.write(new UnsafeBuffer(again), 0);
        assertThat(again).isEqualTo(stored);
        assertThat(address).hasToString(printed).isNotEqualTo(new Address());
        assertThat(AddressPattern.parse(printed).orElseThrow().matches(address)).isTrue();
        assertThat(AddressPattern.parse(alsoNamedBy).orElseThrow().matches(address))
                .isTrue();
        assertThat(AddressPattern.parse(notNamedBy).orElseThrow().matches(address))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "4991",
                "radio",
                "10.0.0",
                "10.0.0.256",
                "10.0.0.2:",
                "10.0.0.2:65536",
                "[:]",
                "02:00:00:00:00"
            })
    void otherTextIsNoAddress(String text) {
        assertThat(AddressPattern.parse(text)).isEmpty();
    }
}
