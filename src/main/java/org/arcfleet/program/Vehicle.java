package org.arcfleet.program;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle as a program books it.
 *
 * @param end where its route ends; null for wherever its work does
 * @param shifts at least one, in order
 * @param changeover how long it stands at its depot while a fresh crew takes over
 * @param priority the priority that its route is meant for, if the program rewards continuity; null for any
 * @param begin the streets that it serves before any other; null for no such wish
 */
public record Vehicle(
        String id,
        VehicleType type,
        TripCapacity capacity,
        Site depot,
        @Nullable Site end,
        List<CrewShift> shifts,
        Duration changeover,
        @Nullable Integer priority,
        @Nullable StreetSelector begin) {

    /** When it joins the fleet, as a time since the start. That is long past once its first crew has been relieved. */
    public Duration joins() {
        return shifts.get(0).number() == 1 ? shifts.get(0).from() : Duration.ZERO;
    }

    /** When its last shift ends, as a time since the start. */
    public Duration backBy() {
        return shifts.get(shifts.size() - 1).until();
    }

    /** With its last shift drawn out to this time, or its shifts cut short there. */
    public Vehicle backBy(Duration time) {
        List<CrewShift> kept = new ArrayList<>(shifts);
        while (kept.size() > 1
                && kept.get(kept.size() - 1).from().plus(changeover).compareTo(time) >= 0) {
            kept.remove(kept.size() - 1);
        }
        CrewShift last = kept.remove(kept.size() - 1);
        boolean relieved = kept.size() + 1 < shifts.size();
        kept.add(relieved && last.until().compareTo(time) < 0 ? last : last.between(last.from(), time));
        return with(kept);
    }

    public Vehicle with(List<CrewShift> otherShifts) {
        return new Vehicle(id, type, capacity, depot, end, List.copyOf(otherShifts), changeover, priority, begin);
    }

    public Vehicle with(TripCapacity other) {
        return new Vehicle(id, type, other, depot, end, shifts, changeover, priority, begin);
    }

    /** Another vehicle of the same kind, which may begin anywhere. */
    public Vehicle like(String otherId, Site otherDepot, @Nullable Site otherEnd) {
        return new Vehicle(otherId, type, capacity, otherDepot, otherEnd, shifts, changeover, priority, null);
    }

    public Vehicle forPriority(@Nullable Integer other) {
        return new Vehicle(id, type, capacity, depot, end, shifts, changeover, other, begin);
    }
}
