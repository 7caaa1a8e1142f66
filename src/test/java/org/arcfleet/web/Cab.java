package org.arcfleet.web;

import static org.arcfleet.web.Screens.button;
import static org.arcfleet.web.Screens.sees;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.Geolocation;
import com.microsoft.playwright.options.ReducedMotion;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.arcfleet.service.testing.Api;
import org.arcfleet.streets.LonLat;

/** A driver's phone in a truck. Its clock moves on by 5 s with each fix, so a route is driven faster than life. */
final class Cab {
    private static final double METRES_A_FIX = 35;
    private static final Duration TIME_A_FIX = Duration.ofSeconds(5);

    final Page phone;
    private Instant time = Instant.now();

    /** Signs in at a place. */
    Cab(Chromium chromium, Api api, String vehicle, LonLat at) {
        phone = chromium.phone(
                api.url() + "/drive/#token=" + api.asNew("driver", vehicle).token());
        // With no graphics card, a map that glides takes most of the test's time.
        phone.emulateMedia(new Page.EmulateMediaOptions().setReducedMotion(ReducedMotion.REDUCE));
        phone.context().setGeolocation(new Geolocation(at.lat(), at.lon()).setAccuracy(5));
    }

    Cab start() {
        button(phone, "Start the route").click();
        sees(phone, "to go");
        return this;
    }

    static LonLat place(JsonNode position) {
        return new LonLat(position.get(0).asDouble(), position.get(1).asDouble());
    }

    void drive(List<JsonNode> steps) {
        steps.forEach(this::drive);
    }

    /** Gives all that the band has said on the way. */
    Set<String> drive(JsonNode step) {
        Set<String> duties = new HashSet<>();
        JsonNode line = step.get("coordinates");
        for (int point = 1; point < line.size(); point++) {
            LonLat from = place(line.get(point - 1));
            LonLat to = place(line.get(point));
            int fixes = (int) Math.ceil(from.metresTo(to) / METRES_A_FIX);
            for (double fix = 0.5; fix < fixes; fix++) {
                moveTo(new LonLat(
                        from.lon() + (to.lon() - from.lon()) * fix / fixes,
                        from.lat() + (to.lat() - from.lat()) * fix / fixes));
                duties.addAll(phone.locator(".duty b").allTextContents());
            }
        }
        return duties;
    }

    void moveTo(LonLat place) {
        time = Collections.max(List.of(time.plus(TIME_A_FIX), Instant.now()));
        phone.clock().setSystemTime(time.toEpochMilli());
        phone.context().setGeolocation(new Geolocation(place.lat(), place.lon()).setAccuracy(5));
        phone.waitForTimeout(60);
    }

    double kmToGo() {
        return Double.parseDouble(phone.getByText("to go").textContent().replaceAll("[^\\d.]", ""));
    }
}
