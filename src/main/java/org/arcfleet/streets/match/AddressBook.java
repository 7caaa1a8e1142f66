package org.arcfleet.streets.match;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.MapPlaces;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/** Finds a house by its address: among those that the map has as points or buildings, or else within a centerline's range of numbers. */
public final class AddressBook {
    private static final String NUMBER = "(\\d{1,6}(?: ?[-/] ?\\d{1,6})?(?: ?[A-Za-z](?![\\p{L}.]))?)";

    /** A letter after a blank may also begin the street's name, as in 12 N Main St. So both readings are tried. */
    private static final List<Pattern> NUMBER_FIRST =
            List.of(Pattern.compile("(\\d[\\w/-]{0,12}),? +(.+)"), Pattern.compile(NUMBER + ",? +(.+)"));

    private static final Pattern NUMBER_LAST = Pattern.compile("(.+?),? +" + NUMBER);
    private static final Pattern FLAT = Pattern.compile("(?i) +(#|(apt|apartment|unit|suite|ste)\\b\\.? *)\\S+$");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,6}");
    private static final int LONGEST_ADDRESS = 256;

    /** A farm may stand this far from the road that it is named after. */
    private static final double REACH_METRES = 500;

    /** Two houses of one address that are farther apart are in different towns. */
    private static final double SAME_HOUSE_METRES = 1000;

    private final Network network;
    private final StreetNames names;
    private final SegmentIndex index;
    private final HouseRanges ranges = new HouseRanges();
    private @Nullable Map<String, List<MapPlaces.House>> houses;

    /** A house and its curb. Right is as seen going forward along the segment. */
    public record FoundAddress(String label, LonLat at, int segment, boolean right) {}

    private record TypedAddress(String number, String street) {
        int digits() {
            Matcher digits = DIGITS.matcher(number);
            return digits.find() ? Integer.parseInt(digits.group()) : 0;
        }
    }

    AddressBook(Network network, StreetNames names, SegmentIndex index) {
        this.network = network;
        this.names = names;
        this.index = index;
    }

    /** Nothing if the map has no such house, or has it in two places. */
    public Optional<FoundAddress> find(String address) {
        List<FoundAddress> all = all(address);
        return all.size() == 1 ? Optional.of(all.get(0)) : Optional.empty();
    }

    /** For a search box: the houses with this number on the streets whose names hold what has been typed. */
    public List<FoundAddress> search(String typed, int most) {
        return Stream.concat(
                        all(typed).stream(),
                        readings(typed)
                                .flatMap(reading -> names.containing(reading.street).stream()
                                        .limit(10L * most)
                                        .flatMap(street -> at(new TypedAddress(reading.number, street)).stream())))
                .distinct()
                .limit(most)
                .toList();
    }

    public String whyUnknown(String address) {
        List<FoundAddress> all = all(address);
        if (all.size() > 1) {
            return "The map has " + address + " in " + all.size() + " places, such as " + all.get(0).at + " and "
                    + all.get(1).at + ". Give coordinates.";
        }
        List<TypedAddress> readings = readings(address).toList();
        if (readings.isEmpty()) {
            return "\"" + MessageWords.brief(address) + "\" is not a house number with a street, such as 12 Main St.";
        }
        return readings.stream()
                .filter(reading -> !names.segments(reading.street).isEmpty())
                .findFirst()
                .map(reading -> "The map has no house number " + reading.number + " on " + reading.street + ".")
                .orElseGet(() -> names.whyUnknown(readings.get(0).street));
    }

    private List<FoundAddress> all(String address) {
        return readings(address)
                .map(this::at)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** What follows a comma may be the town, and a flat's number means nothing to a truck. */
    private static Stream<TypedAddress> readings(String address) {
        String whole = address.length() > LONGEST_ADDRESS ? "" : address.strip().replaceAll("[\\s\\p{Z}]+", " ");
        return Stream.of(whole.replaceFirst("(?<=\\p{L}.{0,200}), *(?!\\d{1,4}\\w?(,|$)).*", ""), whole)
                .map(text -> FLAT.matcher(text).replaceFirst(""))
                .flatMap(text -> Stream.concat(
                        NUMBER_FIRST.stream()
                                .map(form -> form.matcher(text))
                                .filter(Matcher::matches)
                                .map(parts -> new TypedAddress(parts.group(1), parts.group(2))),
                        Stream.of(NUMBER_LAST.matcher(text))
                                .filter(Matcher::matches)
                                .map(parts -> new TypedAddress(parts.group(2), parts.group(1)))))
                .distinct();
    }

    private List<FoundAddress> at(TypedAddress address) {
        List<Integer> street = names.segments(address.street);
        List<MapPlaces.House> along = Stream.concat(
                        Stream.of(address.street),
                        street.stream()
                                .map(segment -> network.segments().get(segment).street()))
                .distinct()
                .map(StreetNames::key)
                .distinct()
                .flatMap(key -> housesByStreet().getOrDefault(key, List.of()).stream())
                .toList();
        List<MapPlaces.House> exact = along.stream()
                .filter(house -> Stream.of(house.number().split("[;,]", -1))
                        .anyMatch(number -> StreetNames.key(number).equals(StreetNames.key(address.number))))
                .toList();
        List<MapPlaces.House> likely = !exact.isEmpty()
                ? exact
                : along.stream()
                        .filter(house -> covers(house.number(), address.digits()))
                        .toList();
        List<FoundAddress> places = new ArrayList<>();
        (likely.isEmpty()
                        ? inRanges(address, street)
                        : likely.stream().flatMap(house -> curbOf(house, address, street).stream()))
                .forEach(found -> {
                    if (places.stream().allMatch(other -> other.at.metresTo(found.at) > SAME_HOUSE_METRES)) {
                        places.add(found);
                    }
                });
        return places;
    }

    /** Whether a building that is numbered 12A or 10-14 has this number. */
    private static boolean covers(String written, int number) {
        int[] ends = DIGITS.matcher(written)
                .results()
                .mapToInt(digits -> Integer.parseInt(digits.group()))
                .toArray();
        return ends.length > 0
                && (ends[0] == number
                        || (ends.length == 2
                                && written.contains("-")
                                && new HouseRanges.HouseRange(true, ends[0], Math.max(ends[0], ends[1])).has(number)));
    }

    private synchronized Map<String, List<MapPlaces.House>> housesByStreet() {
        if (houses == null) {
            Map<String, String> keys = new HashMap<>();
            houses = network.places().houses().stream()
                    .collect(Collectors.groupingBy(house -> keys.computeIfAbsent(house.street(), StreetNames::key)));
        }
        return houses;
    }

    /** A house on a corner belongs to the street of its address, also if another is nearer. */
    private Optional<FoundAddress> curbOf(MapPlaces.House house, TypedAddress address, List<Integer> street) {
        List<SegmentIndex.NearSegment> around = index.around(house.at(), REACH_METRES);
        return around.stream()
                .filter(near -> street.contains(near.segment()))
                .findFirst()
                .or(() -> around.stream().findFirst())
                .map(near -> new FoundAddress(
                        address.number + " " + house.street(), house.at(), near.segment(), near.placeOnRight()));
    }

    /** A line that has been cut into several segments has its range along all of them. */
    private Stream<FoundAddress> inRanges(TypedAddress address, List<Integer> street) {
        Map<List<Object>, List<Integer>> lines = street.stream()
                .collect(Collectors.groupingBy(
                        segment -> List.of(
                                network.segments().get(segment).sourceId(),
                                network.segments().get(segment).attributes()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return lines.values().stream()
                .flatMap(pieces -> network.segments()
                        .get(pieces.get(0))
                        .rows()
                        .flatMap(row -> ranges.of(row.attributes()).stream())
                        .filter(range -> range.has(address.digits()))
                        .limit(1)
                        .map(range -> along(pieces, range, address)));
    }

    private FoundAddress along(List<Integer> pieces, HouseRanges.HouseRange range, TypedAddress address) {
        double left = range.shareOf(address.digits())
                * pieces.stream()
                        .mapToDouble(piece -> network.segments().get(piece).metres())
                        .sum();
        int place = 0;
        for (;
                place < pieces.size() - 1
                        && left > network.segments().get(pieces.get(place)).metres();
                place++) {
            left -= network.segments().get(pieces.get(place)).metres();
        }
        Segment segment = network.segments().get(pieces.get(place));
        return new FoundAddress(
                address.number + " " + segment.street(),
                segment.line().pointAt(left / Math.max(1, segment.metres())),
                pieces.get(place),
                range.right());
    }
}
