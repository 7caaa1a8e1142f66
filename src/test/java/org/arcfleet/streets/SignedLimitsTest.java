package org.arcfleet.streets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignedLimitsTest {
    private static final VehicleDimensions TRUCK = new VehicleDimensions(18, 3.6, 2.5);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            maxweight:forward=7.5                                         | false | true
            maxheight:backward=2.8                                        | true  | false
            maxweight=7.5 & maxweight:forward=none                        | true  | false
            maxweight=7.5 & maxweight:hgv=none                            | true  | true
            maxweight=7.5 & maxweight:hgv=26                              | true  | true
            maxweight=7.5 & maxweight:conditional=none @ (delivery)       | true  | true
            maxweight=7.5 & maxweight:conditional=none @ agricultural     | false | false
            maxweightrating:hgv=3.5 & maxweightrating:hgv:conditional=none @ destination | true | true
            maxweight:conditional=7.5 @ (22:00-06:00; Su)                 | false | false
            hgv:backward:conditional=no @ (weight>12)                     | true  | false
            maxheight:physical=3 & maxheight:conditional=none @ destination | false | false
            maxweight=44,000 lbs                                          | true  | true
            maxweight=10 tons                                             | false | false
            maxheight=11'6"                                               | false | false
            maxheight=default                                             | true  | true
            """)
    void theNarrowestTagDecidesInEachDirection(String tags, boolean forward, boolean backward) {
        Sketch town = Sketch.of("A---B");
        Stream.of(tags.split(" & ")).map(tag -> tag.split("=", 2)).forEach(tag -> town.attribute(tag[0], tag[1], "AB"));
        Segment street = town.network().segments().get(0);

        assertThat(List.of(TRUCK.fits(street, true), TRUCK.fits(street, false))).containsExactly(forward, backward);
    }
}
