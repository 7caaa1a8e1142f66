package org.arcfleet.service.testing;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Three weather services, each of which forecasts 2 cm in one hour and then 6 cm more, in its own units and periods. */
public final class WeatherStandIn {
    private static final String MODIFIED = "Tue, 12 Jan 2027 04:00:00 GMT";

    /** Each request's address and sender. */
    public final List<String> requests = new CopyOnWriteArrayList<>();

    public volatile Instant snowBegins = Instant.EPOCH;

    WeatherStandIn(HttpServer server, String url) {
        server.createContext(
                "/points/",
                exchange ->
                        answer(exchange, "{'properties': {'forecastGridData': '" + url + "/gridpoints/BOX/71,90'}}"));
        server.createContext(
                "/gridpoints/BOX/71,90",
                exchange -> answer(exchange, """
                {'properties': {'snowfallAmount': {'uom': 'wmoUnit:mm', 'values': [
                  {'validTime': '%s/PT1H', 'value': 20}, {'validTime': '%s/PT6H', 'value': 60},
                  {'validTime': '%s/P1DT2H', 'value': 0}, {'validTime': '%s/PT6H', 'value': null}]}}}
                """.formatted(hour(0), hour(1), hour(7), hour(33))));
        server.createContext(
                "/v1/forecast",
                exchange -> answer(exchange, """
                {'hourly_units': {'time': 'unixtime', 'snowfall': 'cm'},
                 'hourly': {'time': [%d, %d, %d, %d], 'snowfall': [0, 2, 6, null]}}
                """.formatted(second(0), second(1), second(2), second(3))));
        server.createContext(
                "/weatherapi/locationforecast/2.0/compact",
                exchange -> answer(exchange, """
                {'properties': {'timeseries': [
                  {'time': '%s', 'data': {'next_1_hours': %s, 'next_6_hours': %s}},
                  {'time': '%s', 'data': {'next_6_hours': %s}},
                  {'time': '%s', 'data': {'next_6_hours': %s}},
                  {'time': '%s', 'data': {'instant': {}}}]}}
                """.formatted(
                                hour(0),
                                falls("lightsnow", 2),
                                falls("snow", 7),
                                hour(1),
                                falls("sleet", 12),
                                hour(7),
                                falls("rain", 9),
                                hour(13))));
    }

    private Instant hour(int hours) {
        return snowBegins.plusSeconds(3600L * hours);
    }

    private long second(int hours) {
        return hour(hours).getEpochSecond();
    }

    private static String falls(String symbol, int mm) {
        return "{'summary': {'symbol_code': '%s'}, 'details': {'precipitation_amount': %d}}".formatted(symbol, mm);
    }

    private void answer(HttpExchange exchange, String body) throws IOException {
        requests.add(
                exchange.getRequestURI() + " " + exchange.getRequestHeaders().getFirst("User-Agent"));
        exchange.getResponseHeaders().add("Last-Modified", MODIFIED);
        exchange.getResponseHeaders()
                .add("Expires", DateTimeFormatter.RFC_1123_DATE_TIME.format(snowBegins.atOffset(ZoneOffset.UTC)));
        boolean isKnown = MODIFIED.equals(exchange.getRequestHeaders().getFirst("If-Modified-Since"));
        exchange.sendResponseHeaders(isKnown ? 304 : 200, isKnown ? -1 : 0);
        if (!isKnown) {
            exchange.getResponseBody().write(body.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
        }
        exchange.close();
    }
}
