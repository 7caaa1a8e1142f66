package org.arcfleet.program;

import java.text.Normalizer;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a vehicle can carry on one trip, in the program's unit of load.
 *
 * @param most null for no limit
 * @param byProduct empty unless the vehicle carries only these products; {@code most} is then the largest of them
 * @param trips the most that one route may have
 */
public record TripCapacity(@Nullable Double most, Map<String, Double> byProduct, int trips) {
    /** The largest load or capacity that a program may state. */
    public static final double MAX_LOAD = 1e9;

    /** The same for every product; null for no limit. */
    public static TripCapacity upTo(@Nullable Double most) {
        return new TripCapacity(most, Map.of(), Integer.MAX_VALUE);
    }

    public static TripCapacity onlyFor(Map<String, Double> products) {
        return new TripCapacity(Collections.max(products.values()), products, Integer.MAX_VALUE);
    }

    public TripCapacity forTrips(int count) {
        return new TripCapacity(most, byProduct, count);
    }

    /** A product's name in the one form in which vehicles, rules and service points are compared. */
    public static String productName(String written) {
        return Normalizer.normalize(written, Normalizer.Form.NFKC)
                .strip()
                .replaceAll("[\\s\\p{Z}]+", " ")
                .toLowerCase(Locale.ROOT);
    }

    public boolean isLimited() {
        return most != null;
    }

    /** For a product, or for work that names none: infinite for no limit, and 0 if the vehicle does not carry it. */
    public double of(@Nullable String product) {
        return product != null && !byProduct.isEmpty()
                ? byProduct.getOrDefault(product, 0.0)
                : Objects.requireNonNullElse(most, Double.POSITIVE_INFINITY);
    }
}
