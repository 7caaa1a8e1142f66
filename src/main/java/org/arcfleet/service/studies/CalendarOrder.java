package org.arcfleet.service.studies;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.narayana.jta.QuarkusTransaction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.JsonField;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.program.calendar.CalendarDay;
import org.arcfleet.program.calendar.ChosenDays;
import org.arcfleet.program.read.TicketTable;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.service.programs.StoredFiles;
import org.arcfleet.service.programs.StoredMaster;
import org.arcfleet.service.programs.StoredProgram;
import org.arcfleet.streets.Network;
import org.arcfleet.studies.calendars.CalendarDays;
import org.arcfleet.studies.calendars.CalendarDesigner;
import org.arcfleet.studies.calendars.CalendarRequest;
import org.jspecify.annotations.Nullable;

/**
 * The request for a calendar.
 *
 * @param previous the calendar to start from, or "none"; by default the master
 * @param moves by segment, a day that it is to have, such as "1-mon"
 * @param mostMoved how many other households may get other days; by default as few as even the days out
 * @param tickets the name of a stored table with the tip's weights for the previous routes
 */
public record CalendarOrder(
        @Nullable String previous,
        @Nullable Map<String, String> moves,
        @Nullable Integer mostMoved,
        @Nullable String tickets) {
    private static final String NONE = "none";

    /** With the master named, if it is meant. It takes a transaction. */
    static CalendarOrder read(JsonField body, StoredProgram program) {
        JsonField asked = body.withOnly(List.of("previous", "moves", "mostMoved", "tickets"), "a calendar");
        String previous = asked.get("previous").optional(JsonField::text);
        if (previous == null) {
            previous = StoredMaster.withId(program.masterId)
                    .filter(master -> master.plan() == null)
                    .map(master -> master.study().toString())
                    .orElse(NONE);
        }
        JsonField listed = asked.get("moves").orEmpty();
        if (!listed.node().isObject()) {
            throw listed.mustBe("an object with a day for each segment");
        }
        Map<String, String> moves = new TreeMap<>();
        listed.node()
                .fieldNames()
                .forEachRemaining(
                        segment -> moves.put(segment, listed.get(segment).text()));
        String tickets = asked.get("tickets").optional(JsonField::text);
        if (tickets != null && previous.equals(NONE)) {
            throw asked.get("tickets").problem("needs the routes of a previous calendar");
        }
        return new CalendarOrder(
                previous,
                moves,
                asked.get("mostMoved").optional(most -> (int)
                        most.number("a whole number from 0 up", value -> value >= 0 && value == Math.rint(value))),
                tickets);
    }

    /** Refuses what is wrong with a stored request. It reads in transactions of its own. */
    static CalendarDesigner designer(StoredStudy calendar, StudyContent content, Network network, ApiJson json) {
        CalendarOrder order = json.read(new String(content.source, UTF_8), CalendarOrder.class);
        String previous = requireNonNullElse(order.previous, NONE);
        Map<String, PreviousRoutes> routes = new HashMap<>();
        ChosenDays days = previous.equals(NONE)
                ? ChosenDays.NONE
                : QuarkusTransaction.requiringNew().call(() -> {
                    UUID id = RequestNames.uuid(previous)
                            .flatMap(key -> StoredStudy.<StoredStudy>findByIdOptional(key))
                            .filter(earlier ->
                                    earlier.kind == StudyKind.CALENDAR && earlier.status() == StudyStatus.DONE)
                            .orElseThrow(
                                    () -> new BadInputException("previous: there is no finished calendar " + previous))
                            .id;
                    StudyPlan.<StudyPlan>list("studyId", id)
                            .forEach(day -> routes.put(day.name, PreviousRoutes.of(day.plan())));
                    return json.read(requireNonNull(StudyContent.of(id).days), CalendarDays.class)
                            .chosen();
                });
        Map<String, CalendarDay> moves = new TreeMap<>();
        requireNonNullElse(order.moves, Map.<String, String>of())
                .forEach((segment, day) -> moves.put(segment, CalendarDay.named(day)));
        return new CalendarDesigner(
                network,
                content.program(calendar.program),
                new CalendarRequest(
                        days,
                        day -> routes.getOrDefault(day, PreviousRoutes.NONE),
                        moves,
                        order.mostMoved,
                        order.tickets == null
                                ? List.of()
                                : TicketTable.read(order.tickets, StoredFiles.asOf(content.lastUpload)),
                        calendar.requestedAt));
    }
}
