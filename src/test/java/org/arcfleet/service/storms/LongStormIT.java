package org.arcfleet.service.storms;

import static org.arcfleet.service.testing.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Map;
import org.arcfleet.embedded.FreePorts;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.ServiceProcess;
import org.arcfleet.streets.town.DemoTown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Storms of several shifts, in a service of their own that is killed. */
@ResourceLock(ServiceProcess.OWN_SERVICES)
class LongStormIT {
    private static final String TOKEN = "the-token-of-the-long-storm";
    private static final Map<String, String> ENVIRONMENT = Map.of("ARCFLEET_ADMIN_TOKEN", TOKEN);

    @Test
    void thirtySixHoursWithClosuresAndACrashLoseNoReport(@TempDir Path folder) throws Exception {
        Object[] serve = {"serve", "--data", folder, "--port", FreePorts.available("127.0.0.1", 0)};
        try (var first = ServiceProcess.launch("long-storm-1", ENVIRONMENT, serve)) {
            var api = new Api(first.url(), TOKEN);
            api.send("PUT", "/networks/town", DemoTown.osmXml()).json();
            api.put("/programs/winter", """
                    network: town
                    preset: plowing
                    horizon: 36h
                    publish: automatic
                    searchTime: 1s
                    sites: {yard: {at: [%s]}}
                    vehicles: [{id: plow, count: 2, shift: 12h, changeover: 20m}]
                    rules: [{where: {class: [primary, secondary]}, cycle: 4h}]
                    """.formatted(DemoTown.DEPOT)).json();
            try (var start = ServiceProcess.launch(
                    "storm", ENVIRONMENT, "storm", "start", "long", "--program", "winter", "--url", api.url())) {
                assertThat(start.exitCode()).as(start.errors()).isZero();
                assertThat(api.planStatus(
                                Api.parse(start.output()).at("/phases/0/plan").asText()))
                        .isEqualTo("published");
            }
            try (var simulation = ServiceProcess.launch(
                    "long-storm",
                    ENVIRONMENT,
                    "simulate",
                    "--url",
                    api.url(),
                    "--speed",
                    5000,
                    "--fix-every",
                    10,
                    "--closures",
                    4,
                    "--breakdowns",
                    0,
                    "--mistakes",
                    0)) {
                eventually().until(() -> simulation.errors().contains("closure-2"));
                first.kill();
                try (var second = ServiceProcess.launch("long-storm-2", ENVIRONMENT, serve)) {
                    assertThat(second.url()).isEqualTo(api.url());
                    int sent = Integer.parseInt(
                            simulation.printed("Reports +([\\d,]+)").replace(",", ""));
                    assertThat(simulation.exitCode()).as(simulation.output()).isZero();

                    String fixes = "/events?type=arcfleet.vehicle.position&limit=2&offset=";
                    assertThat(api.get(fixes + (sent - 1)).json().get("items")).hasSize(1);
                    double km = api.get("/storms/long/account")
                            .json()
                            .get("vehicles")
                            .valueStream()
                            .mapToDouble(vehicle -> vehicle.get("km").asDouble())
                            .sum();
                    assertThat(km)
                            .isCloseTo(
                                    Double.parseDouble(simulation
                                            .printed("Driven +([\\d,.]+) km")
                                            .replace(",", "")),
                                    withinPercentage(1));
                    assertThat(Double.parseDouble(simulation.printed("Credited +([\\d.]+)%")))
                            .isGreaterThan(99);
                }
            }
        }
    }
}
