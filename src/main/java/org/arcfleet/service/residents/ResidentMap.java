package org.arcfleet.service.residents;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.planning.export.MapPlane;
import org.arcfleet.planning.export.ValueFormats;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.Segment;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/** The streets as an SVG picture, coloured by their service. */
final class ResidentMap {
    private static final int WIDTH = 640;
    private static final double NEAR_METRES = 330;
    private static final double LETTER_PIXELS = 7.5;

    /** In the order of drawing. What is still due is also dashed, so that colour is not the only cue. */
    enum StreetTone {
        OTHER("#b9c0c9"),
        TODAY("#6baed6"),
        RECENT("#08458f"),
        DUE("#c25a00");

        final String colour;

        StreetTone(String colour) {
            this.colour = colour;
        }
    }

    private ResidentMap() {}

    /** Of the whole network, each segment is a straight line. */
    static String ofCity(PublicStreets streets) {
        List<Segment> segments = streets.network().segments();
        List<Integer> shown = IntStream.range(0, segments.size())
                .filter(streets::covers)
                .boxed()
                .toList();
        IntFunction<Polyline> line = index -> {
            Polyline own = segments.get(index).line();
            return own.metres() > NEAR_METRES ? own : Polyline.of(List.of(own.first(), own.last()));
        };
        var plane = new MapPlane(segments.stream().map(Segment::line));
        Envelope box = plane.box(shown.stream().map(line::apply));
        box.expandToInclude(0, 0);
        box.expandBy(NEAR_METRES / 3);
        return draw(streets, shown, line, plane, box, 1.2, "");
    }

    static String around(PublicStreets streets, int segment) {
        List<Segment> segments = streets.network().segments();
        Polyline own = segments.get(segment).line();
        var plane = new MapPlane(Stream.of(own));
        var box = new Envelope(plane.project(own.middle()));
        box.expandBy(NEAR_METRES, NEAR_METRES * 0.7);
        List<Integer> shown = streets.map.network().matcher().near(own.middle(), NEAR_METRES * 1.25);
        double metresAPixel = box.getWidth() / WIDTH;
        var marks = new StringBuilder(
                "<circle cx=\"%d\" cy=\"%d\" r=\"9\" fill=\"#1b2330\" stroke=\"#fff\" stroke-width=\"3\"/>"
                        .formatted(Math.round(box.centre().x), Math.round(box.centre().y)));
        Set<String> named = new HashSet<>(Set.of(""));
        for (int index : shown) {
            Segment street = segments.get(index);
            var chord = new LineSegment(
                    plane.project(street.line().first()),
                    plane.project(street.line().last()));
            if (chord.getLength() > 0.6 * street.street().length() * LETTER_PIXELS * metresAPixel
                    && named.add(street.street())) {
                Coordinate at = plane.project(street.line().middle());
                marks.append("<text transform=\"translate(" + Math.round(at.x) + " " + Math.round(at.y) + ") rotate("
                        + Math.round(Math.toDegrees(Math.IEEEremainder(chord.angle(), Math.PI))) + ")\" y=\"-12\">"
                        + ValueFormats.escaped(street.street()) + "</text>");
            }
        }
        return draw(streets, shown, index -> segments.get(index).line(), plane, box, 6, marks.toString());
    }

    private static String draw(
            PublicStreets streets,
            List<Integer> shown,
            IntFunction<Polyline> line,
            MapPlane plane,
            Envelope box,
            double pixels,
            String marks) {
        Map<StreetTone, List<Polyline>> byTone = shown.stream()
                .collect(Collectors.groupingBy(
                        index -> toneOf(streets, index),
                        () -> new EnumMap<>(StreetTone.class),
                        Collectors.mapping(line::apply, Collectors.toList())));
        double width = pixels * box.getWidth() / WIDTH;
        var out = new StringWriter();
        out.write("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"" + Math.round(box.getMinX()) + " "
                + Math.round(box.getMinY()) + " " + Math.round(box.getWidth()) + " " + Math.round(box.getHeight())
                + "\" font-family=\"sans-serif\" font-size=\"15\" text-anchor=\"middle\">");
        try {
            for (Map.Entry<StreetTone, List<Polyline>> tone : byTone.entrySet()) {
                out.write("<g fill=\"none\" stroke-width=\"" + (float) width + "\""
                        + (tone.getKey() == StreetTone.DUE
                                ? " stroke-dasharray=\"" + (float) (2.5 * width) + " " + (float) width + "\">"
                                : ">"));
                plane.writePath("stroke", tone.getKey().colour, tone.getValue(), out);
                out.write("</g>");
            }
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
        return out + marks + "</svg>";
    }

    private static StreetTone toneOf(PublicStreets streets, int segment) {
        PublicStreets.PublicStreet entry = streets.entry(segment, null);
        long hours = entry.lastServed() == null
                ? Long.MAX_VALUE
                : Duration.between(entry.lastServed(), streets.madeAt).toHours();
        return hours < 3
                ? StreetTone.RECENT
                : entry.nextDue() != null ? StreetTone.DUE : hours < 24 ? StreetTone.TODAY : StreetTone.OTHER;
    }
}
