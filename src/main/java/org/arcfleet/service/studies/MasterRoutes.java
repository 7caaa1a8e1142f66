package org.arcfleet.service.studies;

import java.time.Instant;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.program.Program;
import org.arcfleet.program.Vehicle;
import org.arcfleet.program.calendar.WorkCalendar;
import org.arcfleet.service.programs.StoredMaster;

/** The routes that a master has for one start. Reading them takes a transaction. */
public final class MasterRoutes {
    private MasterRoutes() {}

    /** Nothing if the master has none, or does not fit the program any more. */
    public static Optional<PreviousRoutes> of(StoredMaster master, Program program, Instant start) {
        WorkCalendar calendar = program.work().calendar();
        List<String> keys = calendar == null
                ? Stream.ofNullable(master.plan()).toList()
                : calendar.keysAt(start.atZone(program.zone()));
        return keys.stream()
                .flatMap(key -> StudyPlan.ifThere(master.study(), key).stream())
                .map(stored -> onFleet(PreviousRoutes.of(stored.plan()), program))
                .reduce(PreviousRoutes::followedBy);
    }

    /** A study may name its routes otherwise than the program names its vehicles. Those go to the vehicles that have none. */
    private static PreviousRoutes onFleet(PreviousRoutes routes, Program program) {
        Iterator<String> spare = program.vehicles().stream()
                .map(Vehicle::id)
                .filter(id -> !routes.byVehicle().containsKey(id))
                .iterator();
        Set<String> fleet = program.vehicleIds();
        Map<String, List<PreviousRoutes.Stop>> own = new HashMap<>();
        new TreeMap<>(routes.byVehicle())
                .forEach((route, stops) ->
                        own.put(fleet.contains(route) || !spare.hasNext() ? route : spare.next(), stops));
        return new PreviousRoutes(own);
    }
}
