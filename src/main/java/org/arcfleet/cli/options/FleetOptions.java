package org.arcfleet.cli.options;

import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.lab.methods.FleetTerms;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that give an instance several depots, a limit on its fleet, or the objective of the longest route. */
public final class FleetOptions {
    @Option(
            names = "--depots",
            paramLabel = "N",
            description = "So many depots, spread over numbered nodes; or their names, as a,b,c.")
    private @Nullable String depots;

    @Option(names = "--vehicles", paramLabel = "K", description = "The most routes.")
    private @Nullable Integer vehicles;

    @Option(
            names = "--objective",
            paramLabel = "total|longest",
            description = "What the cost is: that of all routes, which is the default, or of the longest.")
    private RouteObjective objective = RouteObjective.TOTAL;

    enum RouteObjective {
        TOTAL,
        LONGEST
    }

    public FleetTerms terms() {
        return new FleetTerms(depots, vehicles, objective == RouteObjective.LONGEST);
    }

    /** For passing them on to another process. */
    public List<String> asFlags() {
        return Stream.of(
                        depots == null ? "" : "--depots=" + depots,
                        vehicles == null ? "" : "--vehicles=" + vehicles,
                        "--objective=" + objective)
                .filter(flag -> !flag.isEmpty())
                .toList();
    }
}
