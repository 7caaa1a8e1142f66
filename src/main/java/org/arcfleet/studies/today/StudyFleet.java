package org.arcfleet.studies.today;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.arcfleet.program.Site;
import org.arcfleet.program.Vehicle;

/** The vehicles of one plan, and the sites that they use. */
public record StudyFleet(List<Site> sites, List<Vehicle> vehicles) {
    /** The longest that a program allows. */
    public static final Duration ENDLESS_SHIFT = Duration.ofHours(1000);

    private static final int MAX_STEM = 56;

    public int size() {
        return vehicles.size();
    }

    public StudyFleet with(List<Vehicle> others) {
        return new StudyFleet(sites, others);
    }

    public StudyFleet withShifts(Function<Vehicle, Duration> shift) {
        return with(vehicles.stream()
                .map(vehicle -> vehicle.backBy(Collections.min(List.of(shift.apply(vehicle), ENDLESS_SHIFT))))
                .toList());
    }

    /** So many vehicles: some of these, or these and copies of them. Each depot keeps its share. */
    public StudyFleet resized(int size) {
        List<Vehicle> inTurn = depotsInTurn();
        Set<String> taken = ids();
        List<Vehicle> chosen = new ArrayList<>(vehicles);
        chosen.retainAll(inTurn.subList(0, Math.min(size, size())));
        while (chosen.size() < size) {
            Vehicle model = inTurn.get(chosen.size() % size());
            chosen.add(model.like(freeId("extra-" + (chosen.size() - size() + 1), taken), model.depot(), model.end()));
        }
        return with(List.copyOf(chosen));
    }

    /** In an order of which every beginning has the depots in about the fleet's proportions. */
    public List<Vehicle> depotsInTurn() {
        Map<Site, Long> counts =
                vehicles.stream().collect(Collectors.groupingBy(Vehicle::depot, Collectors.counting()));
        Map<Site, Integer> seen = new HashMap<>();
        Map<String, Double> turn = new HashMap<>();
        for (Vehicle vehicle : vehicles) {
            int place = seen.merge(vehicle.depot(), 1, Integer::sum);
            turn.put(vehicle.id(), (place - 0.5) / counts.getOrDefault(vehicle.depot(), 1L));
        }
        return vehicles.stream()
                .sorted(Comparator.comparingDouble(vehicle -> turn.getOrDefault(vehicle.id(), 0.0)))
                .toList();
    }

    /** In lower case, since ids name files. */
    Set<String> ids() {
        return vehicles.stream()
                .map(vehicle -> vehicle.id().toLowerCase(Locale.ROOT))
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** The wanted id, or the first after it that is not yet taken. It is taken then. */
    static String freeId(String wanted, Set<String> taken) {
        String stem = wanted.substring(0, Math.min(wanted.length(), MAX_STEM));
        String id = stem;
        for (int number = 2; !taken.add(id.toLowerCase(Locale.ROOT)); number++) {
            id = stem + "-" + number;
        }
        return id;
    }
}
