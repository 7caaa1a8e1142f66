package org.arcfleet.streets.town;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.arcfleet.streets.LonLat;

/**
 * A made-up cattle yard of the size in chapter 12 of Dror's <i>Arc Routing</i>: 600 pens, five feeds, and about 75 loads.
 *
 * <p>Twelve blocks lie on a grid of ranch roads around the mill. Each has five alleys, with five pens on either side. Lots of
 * neighbouring pens share a feed and a mealtime.
 */
public final class DemoYard {
    private static final int COLUMNS = 4;
    private static final int ROWS = 3;
    private static final int ALLEYS = 5;
    private static final int PENS_ALONG = 5;
    private static final double BLOCK_SPACING_METRES = 1500;
    private static final double ALLEY_SPACING_METRES = 140;
    private static final double PEN_METRES = 70;
    private static final double TROUGH_METRES = 10;
    private static final int LARGEST_LOT = 4;

    /** In the chapter, the feeds go to between 16 and 348 pens. */
    private static final List<Feed> FEEDS = List.of(
            new Feed("finisher", 348),
            new Feed("grower", 120),
            new Feed("step-up", 72),
            new Feed("starter", 44),
            new Feed("hospital", 16));

    private static final List<String> MEALTIMES = List.of("05:00-07:30", "06:30-09:00", "08:00-10:30", "09:30-12:00");

    /** At the end of a short road from the middle of the grid. */
    public static final LonLat MILL = place(1.5 * BLOCK_SPACING_METRES, BLOCK_SPACING_METRES - 150);

    private final Map<LonLat, Integer> nodeIds = new LinkedHashMap<>();
    private final StringBuilder ways = new StringBuilder();
    private final List<LonLat> troughs = new ArrayList<>();
    private int wayCount;

    private record Feed(String name, int pens) {}

    public DemoYard() {
        for (int row = 0; row < ROWS; row++) {
            double y = row * BLOCK_SPACING_METRES;
            for (int column = 0; column < COLUMNS; column++) {
                double x = column * BLOCK_SPACING_METRES;
                block(x, y, (char) ('A' + row * COLUMNS + column));
                if (column + 1 < COLUMNS) {
                    double middle = x + BLOCK_SPACING_METRES / 2;
                    way("Ranch Road " + (row + 1), 40, x + PENS_ALONG * PEN_METRES, y, middle, y);
                    way("Ranch Road " + (row + 1), 40, middle, y, x + BLOCK_SPACING_METRES, y);
                }
                if (row + 1 < ROWS) {
                    way(
                            "Cross Road " + (column + 1),
                            40,
                            x,
                            y + ALLEYS * ALLEY_SPACING_METRES,
                            x,
                            y + BLOCK_SPACING_METRES);
                }
            }
        }
        way(
                "Mill Road",
                20,
                1.5 * BLOCK_SPACING_METRES,
                BLOCK_SPACING_METRES,
                1.5 * BLOCK_SPACING_METRES,
                BLOCK_SPACING_METRES - 150);
    }

    private void block(double x, double y, char name) {
        double east = x + PENS_ALONG * PEN_METRES;
        way("Block " + name + " Front", 40, x, y, east, y);
        for (int alley = 1; alley <= ALLEYS; alley++) {
            double north = y + alley * ALLEY_SPACING_METRES;
            way("Block " + name + " West", 30, x, north - ALLEY_SPACING_METRES, x, north);
            way("Block " + name + " East", 30, east, north - ALLEY_SPACING_METRES, east, north);
            for (int pen = 0; pen < PENS_ALONG; pen++) {
                way("Alley " + name + alley, 20, x + pen * PEN_METRES, north, x + (pen + 1) * PEN_METRES, north);
            }
            for (int side = -1; side <= 1; side += 2) {
                for (int pen = 0; pen < PENS_ALONG; pen++) {
                    troughs.add(place(x + (pen + 0.5) * PEN_METRES, north + side * TROUGH_METRES));
                }
            }
        }
    }

    private void way(String name, int kmh, double fromX, double fromY, double toX, double toY) {
        ways.append(String.format(
                Locale.ROOT, """
              <way id="%d">
                <nd ref="%d"/>
                <nd ref="%d"/>
                <tag k="highway" v="unclassified"/>
                <tag k="maxspeed" v="%d"/>
                <tag k="name" v="%s"/>
              </way>
            """, ++wayCount, node(place(fromX, fromY)), node(place(toX, toY)), kmh, name));
    }

    private int node(LonLat place) {
        return nodeIds.computeIfAbsent(place, unused -> nodeIds.size() + 1);
    }

    private static LonLat place(double eastMetres, double northMetres) {
        return new LonLat(-113.9 + eastMetres / 93_570, 32.7 + northMetres / 111_195);
    }

    public String osmXml() {
        var xml = new StringBuilder(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<osm version=\"0.6\" generator=\"Arcfleet\">\n");
        nodeIds.forEach((place, id) ->
                xml.append("  <node id=\"" + id + "\" lon=\"" + place.toString().replace(",", "\" lat=\"") + "\"/>\n"));
        return xml.append(ways).append("</osm>\n").toString();
    }

    /** One day's rations, which the seed deals out. */
    public String pensCsv(long seed) {
        var random = new Random(seed);
        List<List<String>> lots = new ArrayList<>();
        for (Feed feed : FEEDS) {
            for (int left = feed.pens, size; left > 0; left -= size) {
                size = Math.min(left, 1 + random.nextInt(LARGEST_LOT));
                lots.add(Collections.nCopies(size, feed.name + "," + MEALTIMES.get(random.nextInt(MEALTIMES.size()))));
            }
        }
        Collections.shuffle(lots, random);
        var csv = new StringBuilder("pen,lon,lat,load,feed,window\n");
        int pen = 0;
        for (String order : lots.stream().flatMap(List::stream).toList()) {
            csv.append(pen + 1)
                    .append(',')
                    .append(troughs.get(pen++))
                    .append(',')
                    .append(550 + 10 * random.nextInt(100))
                    .append(',')
                    .append(order)
                    .append('\n');
        }
        return csv.toString();
    }

    public String program() {
        return """
            network: yard
            preset: feed
            zone: America/Phoenix
            sites:
              mill: {at: [%s]}
            vehicles:
              - id: feed-truck
                count: 10
                arm: left
                capacity: {finisher: 9000, grower: 8500, step-up: 8000, starter: 7000, hospital: 6000}
            points: pens.csv
            """.formatted(MILL);
    }
}
