package org.arcfleet.streets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A town drawn as text, for tests.
 *
 * <pre>
 * A---B-&gt;-E
 * |   v
 * D---C
 * </pre>
 *
 * <p>Capital letters and digits are junctions. {@code -} and {@code |} are streets, which an arrow ({@code > < ^ v})
 * makes one-way. A column is 25 m and a row 50 m, so each street above is 100 m long. A street's name, id and source id
 * are its letters from left to right or top to bottom, such as "AB" and "DC", and that is its forward direction. Streets
 * are residential, at 36 km/h (10 m/s), until they are changed. Methods take a street's letters in either order.
 */
public final class Sketch {
    private static final double COLUMN_METRES = 25;
    private static final double ROW_METRES = 50;
    private static final LonLat TOP_LEFT = new LonLat(10, 50);
    private static final double METRES_PER_DEGREE = TOP_LEFT.metresTo(new LonLat(10, 51));

    private final List<String> rows;
    private final Map<Character, LonLat> places = new LinkedHashMap<>();
    private final List<Draft> streets = new ArrayList<>();
    private final List<List<Arc>> bans = new ArrayList<>();
    private DrivingSide side = DrivingSide.RIGHT;

    private static final class Draft {
        String id;
        String name;
        double metres;
        boolean forward;
        boolean backward;
        int kmh = 36;
        RoadClass roadClass = RoadClass.RESIDENTIAL;
        Segment.Form form = Segment.Form.STREET;
        final Map<String, String> attributes = new HashMap<>();
    }

    private Sketch(String drawing) {
        rows = drawing.lines().toList();
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < rows.get(row).length(); column++) {
                char letter = charAt(row, column);
                if (isJunction(letter)) {
                    if (places.put(letter, place(column, row)) != null) {
                        throw new IllegalArgumentException("two junctions are called " + letter);
                    }
                    trace(row, column, 0, 1, "-><");
                    trace(row, column, 1, 0, "|v^");
                }
            }
        }
    }

    public static Sketch of(String drawing) {
        return new Sketch(drawing);
    }

    /** Follows a street right or down. {@code strokes} are its plain, forward and backward characters. */
    private void trace(int row, int column, int down, int right, String strokes) {
        var drawn = new StringBuilder();
        int length = 1;
        for (; strokes.indexOf(charAt(row + length * down, column + length * right)) >= 0; length++) {
            drawn.append(charAt(row + length * down, column + length * right));
        }
        char end = charAt(row + length * down, column + length * right);
        if (drawn.isEmpty()) {
            return;
        }
        if (!isJunction(end)) {
            throw new IllegalArgumentException("the street from " + charAt(row, column) + " ends at no junction");
        }
        var street = new Draft();
        street.id = "" + charAt(row, column) + end;
        street.name = street.id;
        street.metres = length * (down * ROW_METRES + right * COLUMN_METRES);
        street.forward = drawn.indexOf(strokes.substring(2)) < 0;
        street.backward = drawn.indexOf(strokes.substring(1, 2)) < 0;
        streets.add(street);
    }

    private char charAt(int row, int column) {
        return row < rows.size() && column < rows.get(row).length()
                ? rows.get(row).charAt(column)
                : ' ';
    }

    private static boolean isJunction(char letter) {
        return Character.isUpperCase(letter) || Character.isDigit(letter);
    }

    /** The place at this column and row of the drawing, which need not be whole or within it. */
    public static LonLat place(double column, double row) {
        double east = column * COLUMN_METRES / METRES_PER_DEGREE / Math.cos(Math.toRadians(TOP_LEFT.lat()));
        var exact = new LonLat(TOP_LEFT.lon() + east, TOP_LEFT.lat() - row * ROW_METRES / METRES_PER_DEGREE);
        return Polyline.of(List.of(exact)).first();
    }

    /** Each of {@code paths} is two or more letters, such as "AB" or "ABC". */
    public Sketch roadClass(RoadClass roadClass, String... paths) {
        return change(paths, street -> street.roadClass = roadClass);
    }

    public Sketch form(Segment.Form form, String... paths) {
        return change(paths, street -> street.form = form);
    }

    public Sketch name(String name, String... paths) {
        return change(paths, street -> street.name = name);
    }

    public Sketch kmh(int kmh, String... paths) {
        return change(paths, street -> street.kmh = kmh);
    }

    public Sketch attribute(String key, String value, String... paths) {
        return change(paths, street -> street.attributes.put(key, value));
    }

    /** Bans driving through these junctions in a row: "ABC" is one turn at B, and "ABA" a U-turn. */
    public Sketch ban(String path) {
        bans.add(arcs(path));
        return this;
    }

    public Sketch drivingOn(DrivingSide drivingSide) {
        side = drivingSide;
        return this;
    }

    private Sketch change(String[] paths, Consumer<Draft> change) {
        for (String path : paths) {
            arcs(path).forEach(arc -> change.accept(streets.get(arc.segment())));
        }
        return this;
    }

    public Network network() {
        Map<Character, Integer> numbers = new HashMap<>();
        List<Segment> segments = new ArrayList<>();
        for (Draft street : streets) {
            char from = street.id.charAt(0);
            char to = street.id.charAt(1);
            numbers.putIfAbsent(from, numbers.size());
            numbers.putIfAbsent(to, numbers.size());
            segments.add(new Segment(
                    street.id,
                    street.id,
                    numbers.get(from),
                    numbers.get(to),
                    Polyline.of(List.of(places.get(from), places.get(to))),
                    street.metres,
                    street.name,
                    street.roadClass,
                    street.forward ? street.kmh : 0,
                    street.backward ? street.kmh : 0,
                    street.form,
                    "private".equals(street.attributes.get("access")),
                    Map.copyOf(street.attributes),
                    List.of()));
        }
        return new Network(segments, bans, side);
    }

    /** Where the junction with this letter is. */
    public LonLat at(String letter) {
        if (letter.length() != 1 || !places.containsKey(letter.charAt(0))) {
            throw new IllegalArgumentException("no junction is called " + letter);
        }
        return places.get(letter.charAt(0));
    }

    /** The letter of the junction within a metre of the place. */
    public String letterAt(LonLat place) {
        return places.entrySet().stream()
                .filter(junction -> junction.getValue().metresTo(place) < 1)
                .map(junction -> junction.getKey().toString())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no junction is at " + place));
    }

    /** The arc from the first of two letters to the second. */
    public Arc arc(String letters) {
        for (int index = 0; index < 2 * streets.size(); index++) {
            if (letters(Arc.ofIndex(index)).equals(letters)) {
                return Arc.ofIndex(index);
            }
        }
        throw new IllegalArgumentException("no street joins " + letters);
    }

    /** The arcs through these junctions in a row. */
    public List<Arc> arcs(String path) {
        return IntStream.range(1, path.length())
                .mapToObj(i -> arc(path.substring(i - 1, i + 1)))
                .toList();
    }

    /** The arc's two letters, in the direction of travel. */
    public String letters(Arc arc) {
        String id = streets.get(arc.segment()).id;
        return arc.forward() ? id : new StringBuilder(id).reverse().toString();
    }
}
