package org.arcfleet.program.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.DailyHours;
import org.arcfleet.planning.Planner;
import org.arcfleet.program.AttributePredicate;
import org.arcfleet.program.Program;
import org.arcfleet.program.ServicePoint;
import org.arcfleet.program.rows.ListedDemand;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Sketch;
import org.arcfleet.streets.layers.formats.LayerReader;
import org.arcfleet.streets.layers.formats.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
    private static final String CLEAN =
            "name,lon,lat,load,date\nCafé,11.271,49.5101,1250.5,2027-01-13\nPark,11.2731,49.512,20,2027-02-01\n";

    private static Program read(String keys, byte[] table) {
        String program = "preset: salting\nsites: {Yard: {at: [11.27, 49.51]}}\n"
                + (keys.contains("vehicles") ? "" : "vehicles: {id: a}\n") + keys;
        return ProgramReader.read(
                program.getBytes(UTF_8),
                "program",
                Map.of(),
                (name, options) -> LayerReader.read(table, name, options));
    }

    private static void assertTheTwoPoints(byte[] table) {
        assertThat(read("points: t", table).work().points())
                .map(point -> point.name().replaceFirst(" \\(.*", "") + " " + point.at() + " " + point.load() + " "
                        + point.date())
                .containsExactly("Café 11.271,49.5101 1250.5 2027-01-13", "Park 11.2731,49.512 20.0 2027-02-01");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
    void anyEncodingGivesTheSame(String encoding) {
        assertTheTwoPoints(CLEAN.getBytes(Charset.forName(encoding)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFFNAME;Longitude;LATITUDE;Load (kg);Date\r\nCafé;11,271;49,5101;1.250,5;13.01.2027\r\n;;;;\r\nPark;11,2731;49,512;20;1.2.27\r\n",
                "Bins of the town,,,,\nExported,2026-12-01\n\nname,x,y,weight,date\nCafé,11.271,49.5101,\"1,250.50\",1/13/2027\n\nPark,11.2731,49.512,20 kg,2/1/2027\n",
                "name\tlat\tlon\tload\tdate\r Café \t49.5101° N\t11.271° E\t1 250,5\t13-Jan-27\rPark\t49.512\t11.2731\t2E1\tMonday, February 1st, 2027",
                "name,lon,lat,load,date\nCafé,11.271,49.5101,１２５０．５,2027-01-13\nPark,11.2731,49.512,20,2027-02-01\nTotal,22.5441,99.0221,1270.5,\n",
                "sep=|\nname|wkt|load (t)|date\nCafé|POINT (11.271 49.5101)|1.2505|13/01/2027 00:00\nPark|point(11.2731 49.512)|0.02|46419\n",
                "name,location,load,date\nCafé,\"(49.5101, 11.271)\",1250.5,20270113\nPark,\"49.512, 11.2731\",20,2027/2/1\n",
                """
        {"features": [{"geometry": {"type": "Point", "coordinates": [11.271, 49.5101]}, "properties": {"Name": "Café", "Load": 1250.5, "Date": "2027-01-13T00:00:00Z"}},
        {"geometry": {"type": "Point", "coordinates": [11.2731, 49.512]}, "properties": {"Name": "Park", "Load": "20", "Date": "1. Februar 2027"}}]}"""
            })
    void anySpellingGivesTheSame(String table) {
        assertTheTwoPoints(table.getBytes(UTF_8));
    }

    @Test
    void oneDamagedByteSpoilsNoOtherLetter() {
        byte[] table = "street,quantity\nMühlstraße,1\nA?,2".getBytes(UTF_8);
        table[table.length - 3] = (byte) 0xff;

        Program program = read("demand: t", table);

        assertThat(program.work().demand().get(0).toString()).contains("Mühlstraße");
        assertThat(program.work().warnings()).anyMatch(warning -> warning.contains("1 damaged letter on line 3"));
    }

    @Test
    void soDoesExcel() throws IOException {
        assertTheTwoPoints(Samples.workbook(List.of(
                List.of("Bins"),
                List.of(),
                List.of("Name", "Lon", "Lat", "Load", "Date"),
                List.of("Café", 11.271, 49.5101, 1250.5, LocalDate.of(2027, 1, 13)),
                List.of(),
                List.of("Park", "11,2731", 49.512, 20, LocalDate.of(2027, 2, 1)))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            street;quantity/A;1.250       | row 2: quantity is 1.250, where the mark may stand for decimals or for thousands
            street,date/A,01-02-2027      | row 2: date is 01-02-2027, which may have the day or the month first
            street,date/A,31.02.2027      | row 2: date is "31.02.2027", which is not a date
            street,quantity//A,lots       | row 3: quantity is "lots", which is not a number
            street,quantity/A,1/B,2/C,1,5 | row 4: it has 3 cells, and the header 2
            street,priority/A,0           | row 2: priority is 0, which is not between 1 and
            place,quantity/A,1            | has no column street
            A,1/B,2                       | has no header
            """)
    void saysWhatIsUnclearAndWhere(String table, String message) {
        assertThatThrownBy(() -> read("demand: t", table.replace('/', '\n').getBytes(UTF_8)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void optionsSettleWhatIsUnclear() {
        ListedDemand row = read(
                        "demand: {file: t, decimal: comma, dates: mdy, columns: {street: Wo}}",
                        "Wo;quantity;date\nA;1.250;01/02/2027".getBytes(UTF_8))
                .work()
                .demand()
                .get(0);

        assertThat(row.quantity()).isEqualTo(1250);
        assertThat(row.date()).isEqualTo(LocalDate.of(2027, 1, 2));
    }

    @Test
    void aFleetTakesWhatItsTableLacksFromTheProgram() {
        byte[] table = "Vehicle;Capacity (t);Shift;Garage;Colour\nTruck 1;6,5;7:30;YARD;red\nTruck 2;;8;;blue\n"
                .getBytes(UTF_8);

        Program program = read("vehicles: {file: t, capacity: 900}", table);

        assertThat(program.vehicles())
                .map(vehicle -> vehicle.id() + " " + vehicle.capacity().most() + " " + vehicle.backBy())
                .containsExactly("Truck-1 6500.0 PT7H30M", "Truck-2 900.0 PT8H");
        assertThat(program.work().warnings())
                .singleElement()
                .asString()
                .startsWith("t: These columns were not used: Colour. These were used: Vehicle (id)");
        assertThatThrownBy(() -> read("vehicles: t", "id,depot\na,yard\nb,yrd".getBytes(UTF_8)))
                .hasMessageContaining("t, row 3, depot: no site is called \"yrd\"");
    }

    @Test
    void aPenHasItsOwnFeedAndWindow() {
        for (String table : List.of(
                "pen,lon,lat,load,feed,window\n7,11.271,49.5101,900,Step-Up,06:00-08:30",
                "Name;Lon;Lat;Load;Ration;Opens;Closes\n7;11,271;49,5101;900; step-up ;6:00;8:30")) {
            ServicePoint pen =
                    read("points: t", table.getBytes(UTF_8)).work().points().get(0);

            assertThat(pen.product()).isEqualTo("step-up");
            assertThat(pen.windows()).containsExactly(DailyHours.parse("06:00-08:30"));
        }
    }

    @Test
    void rowsThatMatchNoStreetComeBackWithTheirNumbers() {
        Sketch town = Sketch.of("A---B---C");
        LonLat bin = Sketch.place(2, 0.1);
        String table = "lon,lat,load\n" + bin + ",1\n\n" + bin.swapped() + ",2\n0.5,0.5,4\n,,8\n0.6,0.5,16\n";
        String text = "preset: waste\nsites: {yard: {at: [" + town.at("A")
                + "]}}\nvehicles: {id: a}\nserve: none\npoints: bins";
        Program program = ProgramReader.read(
                text.getBytes(UTF_8),
                "program",
                Map.of(),
                (name, options) -> LayerReader.read(table.getBytes(UTF_8), name, options));

        assertThat(Planner.check(town.network(), program, Instant.EPOCH))
                .containsExactly(
                        "bins, row 6: Left out, for want of coordinates.",
                        "bins, row 4: Longitude and latitude are swapped, and were read the other way round.",
                        "bins, rows 5, 7: No street is within 100 m.");
    }

    @ParameterizedTest
    @CsvSource({
        "31, 31.0, true",
        "local, LOCAL, true",
        "3?, 32, true",
        "3?, 302, false",
        "*, '', false",
        ">=30, 30, true",
        ">30, 30, false",
        "<5, few, false"
    })
    void anAttributeIsMatchedByTextNumberPatternOrComparison(String wanted, String value, boolean matches) {
        assertThat(AttributePredicate.anyOf(List.of(wanted)).test(value)).isEqualTo(matches);
    }
}
