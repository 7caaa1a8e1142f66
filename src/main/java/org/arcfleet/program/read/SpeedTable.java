package org.arcfleet.program.read;

import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.arcfleet.common.MessageWords;
import org.arcfleet.program.LearntSpeeds;
import org.arcfleet.program.TurnTimes;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;

/** Reads the table of learnt speeds that a program names. */
record SpeedTable(LearntSpeeds speeds, TurnTimes turns) {
    static final SpeedTable NONE = new SpeedTable(LearntSpeeds.NONE, TurnTimes.USUAL);

    private static final List<String> TURNS = List.of("junction", "near", "across", "deadEnd");

    static SpeedTable read(NamedTable sheet) {
        Layer layer = sheet.layer;
        String kind = layer.requiredField("kind");
        String name = layer.requiredField("name");
        String driving = sheet.column("drivingKmh", "");
        String serving = sheet.column("servingKmh", "");
        String seconds = sheet.column("seconds", "");
        sheet.checkRoles();
        Map<RoadClass, LearntSpeeds.StreetSpeeds> byClass = new EnumMap<>(RoadClass.class);
        Map<String, LearntSpeeds.StreetSpeeds> bySegment = new HashMap<>();
        Map<String, Duration> times = new HashMap<>();
        for (LayerRow row : sheet.rows) {
            var speeds = new LearntSpeeds.StreetSpeeds(
                    sheet.number(row, driving, 1, 130), sheet.number(row, serving, 1, 130));
            switch (row.value(kind)) {
                case "class" -> byClass.put(roadClass(layer, row, row.value(name)), speeds);
                // A spreadsheet's guard against formulas is no part of an id.
                case "segment" -> bySegment.put(row.value(name).replaceFirst("^'", ""), speeds);
                case "turn" -> {
                    Double time = sheet.number(row, seconds, 0, 3600);
                    if (time == null || !TURNS.contains(row.value(name))) {
                        throw layer.refusal(
                                row, "a turn needs its seconds, and one of the names " + String.join(", ", TURNS));
                    }
                    times.put(row.value(name), Duration.ofMillis(Math.round(1000 * time)));
                }
                default -> throw layer.refusal(row, "its kind must be class, segment or turn");
            }
        }
        TurnTimes usual = TurnTimes.USUAL;
        return new SpeedTable(
                new LearntSpeeds(byClass, bySegment),
                usual.with(
                        times.getOrDefault("junction", usual.junction()),
                        times.getOrDefault("near", usual.near()),
                        times.getOrDefault("across", usual.across()),
                        times.getOrDefault("deadEnd", usual.deadEnd())));
    }

    private static RoadClass roadClass(Layer layer, LayerRow row, String name) {
        return Stream.of(RoadClass.values())
                .filter(each -> Layer.key(each.name()).equals(Layer.key(name)))
                .findFirst()
                .orElseThrow(() -> layer.refusal(
                        row,
                        "\"" + MessageWords.brief(name) + "\" is no class of road, such as primary or residential"));
    }
}
