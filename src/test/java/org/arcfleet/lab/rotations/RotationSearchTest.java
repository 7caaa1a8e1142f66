package org.arcfleet.lab.rotations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.arcfleet.common.Budget;
import org.arcfleet.lab.formats.TimetableLeg;
import org.junit.jupiter.api.Test;

class RotationSearchTest {
    private static final int DAY = TimetableLeg.DAY;
    private static final int TURN = 30;
    private static final int NIGHT = 180;

    private static DailyRotation rotate(List<TimetableLeg> legs, int every, String... bases) {
        return RotationSearch.of(legs, new RotationRules(TURN, NIGHT, Set.of(bases), 0, every), Budget.ofIterations(1));
    }

    private static TimetableLeg leg(String from, String to, int hour) {
        return new TimetableLeg(from + to + hour, from, to, 60 * hour, 60);
    }

    /** Follows one vehicle round the legs, minute by minute. Gives the days that it takes, and the most from one night at A to the next. */
    private static int[] follow(List<TimetableLeg> order) {
        List<Boolean> nights = new ArrayList<>();
        int now = order.get(0).departs();
        for (int index = 0; index < order.size(); index++) {
            TimetableLeg leg = order.get(index);
            int arrives = now + leg.minutes();
            do {
                if (++now % DAY == NIGHT) {
                    nights.add(now > arrives && leg.to().equals("A"));
                }
            } while (now < arrives + TURN
                    || now % DAY != order.get((index + 1) % order.size()).departs());
        }
        int most = nights.contains(true) ? 0 : Integer.MAX_VALUE;
        for (int night = 0, since = 0; night < 2 * nights.size() && nights.contains(true); night++) {
            most = Math.max(most, ++since);
            since = nights.get(night % nights.size()) ? 0 : since;
        }
        return new int[] {nights.size(), most};
    }

    /** Every order in which each leg leaves from where the one before arrives. */
    private static void orders(List<TimetableLeg> begun, List<TimetableLeg> left, List<int[]> outcomes) {
        if (left.isEmpty()) {
            outcomes.add(follow(begun));
        }
        for (TimetableLeg next : left) {
            if (next.from().equals(begun.get(begun.size() - 1).to())) {
                orders(
                        Stream.concat(begun.stream(), Stream.of(next)).toList(),
                        left.stream().filter(other -> !other.equals(next)).toList(),
                        outcomes);
            }
        }
    }

    /** The fewest vehicles for any number of tours: each leg's onward one is tried in every way. */
    private static int fewestMinutes(List<TimetableLeg> legs, int index, BitSet taken) {
        int fewest = index == legs.size() ? 0 : 1_000_000;
        for (int next = 0; next < legs.size() && index < legs.size(); next++) {
            TimetableLeg leg = legs.get(index);
            if (!taken.get(next) && legs.get(next).from().equals(leg.to())) {
                taken.set(next);
                fewest = Math.min(
                        fewest,
                        leg.minutes()
                                + TURN
                                + Math.floorMod(legs.get(next).departs() - leg.departs() - leg.minutes() - TURN, DAY)
                                + fewestMinutes(legs, index + 1, taken));
                taken.clear(next);
            }
        }
        return fewest;
    }

    @Test
    void agreesWithEveryOrderOfSmallTimetables() {
        int found = 0;
        for (int seed = 0; seed < 120; seed++) {
            var random = new Random(seed * 7919L);
            List<TimetableLeg> legs = new ArrayList<>();
            String here = "A";
            for (int number = 0, count = 1 + random.nextInt(7); number < count; number++) {
                String next = number == count - 1 ? "A" : String.valueOf("ABC".charAt(random.nextInt(3)));
                legs.add(new TimetableLeg(
                        "" + number, here, next, 30 * random.nextInt(48), 30 + 30 * random.nextInt(12)));
                here = next;
            }
            int every = 1 + random.nextInt(4);
            List<int[]> outcomes = new ArrayList<>();
            orders(legs.subList(0, 1), legs.subList(1, legs.size()), outcomes);
            int fleet = fewestMinutes(legs, 0, new BitSet()) / DAY;

            if (outcomes.stream().anyMatch(outcome -> outcome[0] == fleet && outcome[1] <= every)) {
                DailyRotation rotation = rotate(legs, every, "A");
                List<TimetableLeg> order = rotation.days().stream()
                        .flatMap(day -> day.legs().stream())
                        .toList();
                assertThat(order).containsExactlyInAnyOrderElementsOf(legs);
                assertThat(follow(order)).as("seed %d", seed).containsExactly(fleet, rotation.mostDaysBetween());
                assertThat(rotation.days()).hasSize(fleet);
                assertThat(rotation.mostDaysBetween()).isLessThanOrEqualTo(every);
                found++;
            } else {
                assertThatThrownBy(() -> rotate(legs, every, "A"), "seed %d", seed)
                        .hasMessageStartingWith("no rotation exists.");
            }
        }
        assertThat(found).isBetween(30, 100);
    }

    /** The book's case: a plane goes to the hub and back, and is there only while no other is. */
    @Test
    void namesALockedRotation() {
        List<TimetableLeg> legs =
                List.of(leg("B", "H", 6), leg("H", "B", 8), leg("A", "H", 10), leg("H", "C", 12), leg("C", "A", 14));

        assertThatThrownBy(() -> rotate(legs, 3, "A"))
                .hasMessageContaining("2 locked rotations")
                .hasMessageContaining("the legs BH6, HB8.");
    }

    @Test
    void namesAStationThatIsOutOfBalanceAndABaseThatIsNone() {
        assertThatThrownBy(() -> rotate(List.of(leg("A", "B", 6), leg("A", "B", 8), leg("B", "A", 10)), 3))
                .hasMessageContaining("At A, 1 legs arrive and 2 depart");
        assertThatThrownBy(() -> rotate(List.of(leg("A", "B", 6), leg("B", "A", 10)), 3, "B"))
                .hasMessageContaining("No vehicle stands at a base at 03:00");
        assertThatThrownBy(() -> rotate(List.of(leg("A", "B", 6), leg("B", "A", 10)), 3, "a"))
                .hasMessageContaining("Did you mean \"A\"?");
    }
}
