package org.arcfleet.program;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.arcfleet.streets.StreetReference;
import org.jspecify.annotations.Nullable;

/**
 * How some streets are served. Start with {@link #on}, and add values with {@link #with}.
 *
 * @param values what the rule says. A key that is absent stays as earlier rules have it.
 */
public record ServiceRule(StreetSelector where, Map<RuleKey<?>, Object> values) {

    public static final int MAX_PRIORITY = 1000;

    /** What it takes to serve a segment. */
    public enum Passes {
        /** One pass, in either direction. */
        ONCE,
        /** One pass in each legal direction. */
        DIRECTION,
        /** One pass along each lane. */
        LANE,
        /** One pass along each curb, with the arm on its side. */
        CURB,
        /** One pass for both curbs, where a vehicle reaches both; otherwise as {@link #CURB}. */
        BOTH_CURBS,
        /** One pass along each side, in the direction that has it by the fleet's arm. */
        TROUGH,
        /** On foot, one pass along each side, in either direction. */
        EACH_SIDE,
        /** On foot, one pass that crosses from side to side, in either direction. */
        ZIGZAG;

        public boolean isOnFoot() {
            return this == EACH_SIDE || this == ZIGZAG;
        }
    }

    /** Service once in each of so many periods from the start. */
    public record Repeat(Duration every, int times) {}

    /** A rule that says nothing yet. */
    public static ServiceRule on(StreetSelector where) {
        return new ServiceRule(where, Map.of());
    }

    static ServiceRule service(StreetSelector where, Passes passes, double kmh, double loadPerKm) {
        return on(where).with(RuleKey.PASSES, passes).with(RuleKey.KMH, kmh).with(RuleKey.LOAD_PER_KM, loadPerKm);
    }

    /** What a dispatcher has said of these segments. */
    public static ServiceRule edited(List<String> segments, @Nullable String vehicle, @Nullable Integer priority) {
        var where = new StreetSelector(
                "An edit",
                Set.of(),
                null,
                Map.of(),
                List.of(List.of(new StreetReference.Segments(segments))),
                null,
                Set.of());
        return on(where).with(RuleKey.VEHICLE, vehicle).with(RuleKey.PRIORITY, priority);
    }

    /** This rule with one more value. A null value changes nothing. */
    public <T> ServiceRule with(RuleKey<T> key, @Nullable T value) {
        return value == null ? this : overriddenBy(new ServiceRule(where, Map.of(key, value)));
    }

    /** The key's value; null if the rule says nothing about it. */
    @SuppressWarnings("unchecked") // Values are added by with(), which takes only the key's own type.
    public <T> @Nullable T get(RuleKey<T> key) {
        return (T) values.get(key);
    }

    public <T> T getOr(RuleKey<T> key, T fallback) {
        return Objects.requireNonNullElse(get(key), fallback);
    }

    /** The value of a key that every preset sets for all streets. */
    public <T> T required(RuleKey<T> key) {
        return Objects.requireNonNull(get(key), key.name());
    }

    /** This rule, with whatever the later one says in its place. */
    public ServiceRule overriddenBy(ServiceRule later) {
        Map<RuleKey<?>, Object> merged = new HashMap<>(values);
        merged.putAll(later.values);
        return new ServiceRule(later.where, Map.copyOf(merged));
    }
}
