package org.arcfleet.service.residents;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arcfleet.streets.match.AddressBook;
import org.arcfleet.streets.match.StreetMatcher;
import org.jspecify.annotations.Nullable;

/**
 * A house or a street that a resident may mean.
 *
 * @param right the house's side, as seen going forward; null for a street
 */
record PlaceFound(
        String name, List<Integer> segments, @Nullable Boolean right) {
    private static final int MOST = 8;
    private static final int LONGEST_TEXT = 200;
    private static final Pattern HOUSE_NUMBER = Pattern.compile("^\\d+\\p{L}?,? +| +\\d+ ?\\p{L}?$");

    /** The likeliest first. Where the map lacks the house, its street stands for it. */
    static List<PlaceFound> allFor(String typed, PublicStreets streets) {
        String text = typed.strip();
        if (text.length() < 2 || text.length() > LONGEST_TEXT) {
            return List.of();
        }
        StreetMatcher matcher = streets.map.network().matcher();
        List<AddressBook.FoundAddress> houses = matcher.addresses()
                .find(text)
                .map(List::of)
                .orElseGet(() -> matcher.addresses().search(text, MOST));
        if (!houses.isEmpty()) {
            return houses.stream()
                    .map(house -> new PlaceFound(house.label(), List.of(house.segment()), house.right()))
                    .toList();
        }
        Map<String, List<Integer>> byName = streets.map.blocks().byName();
        String street = byName.containsKey(text)
                ? text
                : HOUSE_NUMBER.matcher(text.split(",", 2)[0]).replaceFirst("");
        return (byName.containsKey(street) ? Stream.of(street) : matcher.streetsNamedLike(street).stream())
                .filter(byName::containsKey)
                .limit(MOST)
                .map(name -> new PlaceFound(name, byName.getOrDefault(name, List.of()), null))
                .toList();
    }
}
