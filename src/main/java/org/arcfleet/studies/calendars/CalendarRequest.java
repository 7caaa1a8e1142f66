package org.arcfleet.studies.calendars;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.arcfleet.planning.PreviousRoutes;
import org.arcfleet.program.calendar.CalendarDay;
import org.arcfleet.program.calendar.ChosenDays;
import org.arcfleet.program.read.TicketTable;
import org.jspecify.annotations.Nullable;

/**
 * What a calendar starts from.
 *
 * @param earlierDays those of an earlier calendar. With none, the rules may give today's.
 * @param earlierRoutes that calendar's, by the name of a day
 * @param moves by segment, a day that it is to have
 * @param mostMoved how many households may get other days, apart from the moves; null for as few as even the days out
 * @param tickets the weights of the earlier routes
 * @param from each day is planned for its first date after this time
 */
public record CalendarRequest(
        ChosenDays earlierDays,
        Function<String, PreviousRoutes> earlierRoutes,
        Map<String, CalendarDay> moves,
        @Nullable Integer mostMoved,
        List<TicketTable.TipTicket> tickets,
        Instant from) {
    public static CalendarRequest fresh(Instant from) {
        return new CalendarRequest(ChosenDays.NONE, day -> PreviousRoutes.NONE, Map.of(), null, List.of(), from);
    }
}
