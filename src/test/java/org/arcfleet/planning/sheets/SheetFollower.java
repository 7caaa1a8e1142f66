package org.arcfleet.planning.sheets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;

/** A driver who has the printed sheet, the street signs and an odometer, and knows nothing of how the sheet was made. */
final class SheetFollower {
    private static final Pattern CLAUSE = Pattern.compile("<span[^>]*><i>(.)\\uFE0E?</i> (.*?)</span>");
    private static final String UNTIL =
            "(?:to its end|to the (?<nth>\\d+)\\w\\w junction with (?<again>.+)|to (?<cross>.+)|for (?<length>[\\d.,]+ k?m))";
    private static final Pattern SHORT =
            Pattern.compile("(?:(?<verb>Serve|Drive)(?: [\\w ]+:)? )?(?<street>.+?)(?<until> " + UNTIL + ")?");
    private static final Pattern FULL = Pattern.compile(
            "(?<turn>.*) (?:on|onto) (?<street>.+?)\\. (?<verb>Serve|Drive) [a-z ]*(?<far>[\\d.,]+ k?m)[a-z, ]*\\.(?<until> Go "
                    + UNTIL + "\\.)?");
    private static final List<String> COMPASS =
            List.of("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west");
    private static final Map<String, Integer> ARROWS =
            Map.of("↑", 0, "↗", 40, "→", 90, "↘", 140, "↖", -40, "←", -90, "↙", -140, "↶", 180);

    /** Each arc, and whether it was served. */
    final List<Map.Entry<Arc, Boolean>> driven = new ArrayList<>();

    private final Network network;
    private int junction;
    private boolean serves;

    SheetFollower(Network network, int depot) {
        this.network = network;
        junction = depot;
    }

    void follow(String sheet) {
        for (String line : sheet.substring(sheet.indexOf("<li")).split("</li>", -1)) {
            List<MatchResult> clauses = CLAUSE.matcher(line).results().toList();
            for (int index = 0;
                    index < clauses.size() && !clauses.get(index).group(1).equals("■");
                    index++) {
                Matcher full = FULL.matcher(words(clauses.get(index)));
                if (full.matches()) {
                    followInFull(full);
                    continue;
                }
                Matcher own = parsed(clauses.get(index));
                serves = own.group("verb") == null ? serves : own.group("verb").equals("Serve");
                String street = own.group("street").equals("back") ? nameOf(last()) : own.group("street");
                double wanted = network.endBearing(last())
                        + ARROWS.get(clauses.get(index).group(1));
                int first = driven.size();
                turnInto(street, wanted, clauses.get(index).group(1).equals("↶"));
                goOn(
                        first,
                        street,
                        own,
                        own.group("until") == null
                                ? parsed(clauses.get(index + 1)).group("street")
                                : null,
                        null);
            }
        }
    }

    private void followInFull(Matcher line) {
        serves = line.group("verb").equals("Serve");
        String turn = line.group("turn");
        int first = driven.size();
        if (turn.startsWith("Head")) {
            turnInto(line.group("street"), 45 * COMPASS.indexOf(turn.substring(5)), true);
        } else if (turn.startsWith("At the roundabout")) {
            int entry = junction;
            while (turn.contains("all the way") && (driven.size() == first || junction != entry)) {
                drive(ways(true).get(0));
            }
            for (int exits = Integer.parseInt(turn.replaceAll("\\D", ""));
                    exits > 0;
                    exits -= ways(false).size()) {
                drive(ways(true).get(0));
            }
            if (metresSince(first) < metres(line.group("far")) - 12) {
                turnInto(line.group("street"), network.endBearing(last()) + 45, false);
            } else {
                return;
            }
        } else {
            turnInto(
                    line.group("street"),
                    network.endBearing(last()) + (turn.contains("turn around") ? 180 : 45),
                    turn.contains("turn around"));
        }
        goOn(first, line.group("street"), line, null, line.group("far"));
    }

    private List<Arc> ways(boolean round) {
        return network.leaving(junction).stream()
                .filter(arc -> (network.segment(arc).form() == Segment.Form.ROUNDABOUT) == round)
                .toList();
    }

    private void goOn(int first, String street, Matcher clause, String nextStreet, String far) {
        String cross = Stream.of(nextStreet, clause.group("cross"), clause.group("again"))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        String length = clause.group("until") == null && cross == null ? far : clause.group("length");
        int meetings = clause.group("nth") == null ? 1 : Integer.parseInt(clause.group("nth"));
        for (int seen = first; ; ) {
            for (; seen < driven.size(); seen++) {
                meetings -= network.arms(network.head(driven.get(seen).getKey())).stream()
                                .anyMatch(arm -> nameOf(arm).equals(cross)
                                        || network.segment(arm).street().equals(cross))
                        ? 1
                        : 0;
            }
            Optional<Arc> next = wayInto(street, network.endBearing(last()), false);
            double left = length == null ? 0 : metres(length) - metresSince(first);
            if (cross != null
                    ? meetings <= 0
                    : next.isEmpty()
                            || (length != null
                                    && left < network.segment(next.get()).metres() / 2)) {
                return;
            }
            drive(next.orElseThrow(() -> new AssertionError(street + " does not go on, in: " + clause.group())));
        }
    }

    private void turnInto(String street, double bearing, boolean mayGoBack) {
        drive(wayInto(street, bearing, mayGoBack)
                .orElseThrow(() -> new AssertionError("no " + street + " after " + driven.size() + " blocks")));
    }

    /** Of the ways with that name, the one that leads most nearly along the bearing. */
    private Optional<Arc> wayInto(String street, double bearing, boolean mayGoBack) {
        return network.leaving(junction).stream()
                .filter(arc -> mayGoBack || !arc.equals(last().reversed()))
                .filter(arc -> nameOf(arc).equals(street)
                        || (network.segment(arc).street().isEmpty()
                                && network.segment(arc).metres() < 25))
                .min(Comparator.comparingDouble(
                        arc -> Math.abs(Math.IEEEremainder(network.startBearing(arc) - bearing, 360))));
    }

    private void drive(Arc arc) {
        assertThat(driven).as("blocks driven").hasSizeLessThan(20_000);
        driven.add(Map.entry(arc, serves));
        junction = network.head(arc);
    }

    private Arc last() {
        return driven.get(driven.size() - 1).getKey();
    }

    private String nameOf(Arc arc) {
        Segment segment = network.segment(arc);
        String name = segment.street();
        return segment.form() == Segment.Form.RAMP
                ? "the ramp" + (name.isEmpty() ? "" : " (" + name + ")")
                : name.isEmpty() ? "an unnamed road" : name;
    }

    private double metresSince(int first) {
        return driven.stream()
                .skip(first)
                .mapToDouble(each -> network.segment(each.getKey()).metres())
                .sum();
    }

    private static double metres(String length) {
        return Double.parseDouble(length.replaceAll("[^\\d.]", "")) * (length.endsWith("km") ? 1000 : 1);
    }

    private static Matcher parsed(MatchResult clause) {
        Matcher parts = SHORT.matcher(words(clause));
        assertThat(parts.matches()).isTrue();
        return parts;
    }

    private static String words(MatchResult clause) {
        return clause.group(2).replaceAll("</?b>", "").replace("&amp;", "&");
    }
}
