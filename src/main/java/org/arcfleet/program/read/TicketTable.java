package org.arcfleet.program.read;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.arcfleet.common.BadInputException;
import org.arcfleet.program.rows.RowOrigin;
import org.arcfleet.program.yaml.ProgramValue;
import org.arcfleet.streets.layers.LayerRow;
import org.jspecify.annotations.Nullable;

/** Reads the tickets of a tip's scale: what a vehicle has unloaded on a date. */
public final class TicketTable {
    private static final double KG_PER_SHORT_TON = 907.18474;

    /** One weighing. */
    public record TipTicket(RowOrigin origin, LocalDate date, String vehicle, double kg) {}

    private TicketTable() {}

    /** A column of "tons" holds US tons. Other units are told as for any load. */
    public static List<TipTicket> read(String file, ProgramFiles files) {
        var sheet = new NamedTable(ProgramValue.of("the tickets", file), files, new ArrayList<>(), List.of());
        String date = sheet.column("date", "ticketdate datein servicedate datum");
        String vehicle = sheet.column("vehicle", "route truck vehicleid truckid routeid unit fahrzeug");
        String weight = sheet.column(
                "net",
                "netweight netwt netkg netlbs nettons nettonnes weight weightkg kg tons tonnes lbs load gewicht");
        if (date == null || vehicle == null || weight == null) {
            throw new BadInputException(sheet.layer.name() + " needs the columns date, vehicle or route, and weight. "
                    + sheet.layer.fieldList());
        }
        Function<LayerRow, @Nullable LocalDate> dates = sheet.dates(date);
        String unit = weight.toLowerCase(Locale.ROOT);
        double factor = unit.matches(".*\\btons\\b.*|net_?tons")
                ? KG_PER_SHORT_TON
                : unit.matches("(net)?tonnes") ? 1000 : unit.matches("(net)?lbs") ? 0.45359237 : 1;
        List<TipTicket> tickets = new ArrayList<>();
        for (LayerRow row : sheet.rows) {
            LocalDate day = dates.apply(row);
            Double kg = sheet.load(row, weight);
            if (day == null || kg == null || row.value(vehicle).isEmpty()) {
                throw sheet.layer.refusal(row, "it lacks its date, its vehicle or its weight");
            }
            tickets.add(new TipTicket(RowOrigin.of(sheet.layer, row), day, row.value(vehicle), factor * kg));
        }
        return tickets;
    }
}
