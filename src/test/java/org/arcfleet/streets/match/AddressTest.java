package org.arcfleet.streets.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Sketch;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.read.OsmText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressTest {
    private final Sketch town = Sketch.of("""
            A---B---C---D
            |   |   |   |
            E---F---G---H
            """)
            .name("Main Street", "ABCD")
            .name("Oak Avenue", "AE")
            .name("Elm Street", "CG")
            .name("5th Street", "EFGH")
            .attribute("L_From", "1", "AB")
            .attribute("L_To", "99", "AB")
            .attribute("R_From", "2", "AB")
            .attribute("R_To", "98", "AB")
            .attribute("L_From", "199", "BC")
            .attribute("L_To", "101", "BC")
            .attribute("L_From", "1", "EF")
            .attribute("L_To", "9", "EF");
    private final StreetMatcher matcher = new StreetMatcher(town.network());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 Main St                       | AB | false | 0
            50 MAIN STREET, Springfield, IL | AB | true  | 50
            Main Street 99                  | AB | false | 100
            199B main st apt 4              | BC | false | 0
            5 5th St                        | EF | false | 50
            """)
    void aHouseLiesWithinItsSidesRange(String typed, String segment, boolean right, double metres) {
        AddressBook.FoundAddress found = matcher.addresses().find(typed).orElseThrow();
        assertThat(town.network().segments().get(found.segment()).id()).isEqualTo(segment);
        assertThat(found.right()).isEqualTo(right);
        assertThat(found.at().metresTo(town.at(segment.substring(0, 1)))).isCloseTo(metres, within(1.0));
    }

    @Test
    void whatIsNotFoundIsExplained() {
        assertThat(matcher.addresses().whyUnknown("150 Main St"))
                .isEqualTo("The map has no house number 150 on Main St.");
        assertThat(matcher.addresses().whyUnknown("5 Mian Street")).contains("Did you mean \"Main Street\"");
        assertThat(matcher.addresses().search("7 mai", 5))
                .extracting(AddressBook.FoundAddress::label)
                .containsExactly("7 Main Street");
    }

    @Test
    void aCornerHouseOfOpenStreetMapBelongsToTheStreetOfItsAddress() {
        Network network = new OsmText("""
                A       B
                 H
                C       D
                """)
                .way("AB", "name=Hauptstraße")
                .way("AC", "name=Gasse")
                .node("H", "addr:housenumber=12a", "addr:street=Hauptstraße")
                .read()
                .network();
        AddressBook.FoundAddress found =
                new StreetMatcher(network).addresses().find("Hauptstr. 12 A").orElseThrow();
        assertThat(List.of(network.segments().get(found.segment()).street(), found.right()))
                .containsExactly("Hauptstraße", true);
    }

    @Test
    void aStretchRunsFromOneCrossStreetToTheOther() {
        var permit = new StreetReference.Between("Main St", "Elm St", "Oak Ave");
        assertThat(matcher.arcs(permit, TravelDirection.FORWARD)).containsExactlyInAnyOrderElementsOf(town.arcs("CBA"));
        assertThat(matcher.arcs(permit, TravelDirection.EASTBOUND))
                .containsExactlyInAnyOrderElementsOf(town.arcs("ABC"));
        assertThat(matcher.explain(new StreetReference.Between("Main St", "Oak Ave", "5th St"), TravelDirection.BOTH))
                .containsExactly("5th St does not meet Main St.");
    }

    @Test
    void bothCarriagewaysOfADividedRoadAreMeant() {
        Sketch divided = Sketch.of("""
                A-<-B-<-C-<-G
                |       |   |
                D->-E->-F->-H
                """)
                .name("Broadway", "ABCG", "DEFH")
                .name("Oak", "AD")
                .name("Elm", "CF");
        assertThat(new StreetMatcher(divided.network())
                        .arcs(new StreetReference.Between("Broadway", "Oak", "Elm"), TravelDirection.BOTH).stream()
                                .map(divided::letters))
                .containsExactlyInAnyOrder("CB", "BA", "DE", "EF");
    }
}
