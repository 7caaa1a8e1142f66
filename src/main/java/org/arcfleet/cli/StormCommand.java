package org.arcfleet.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.arcfleet.cli.simulate.ApiClient;
import org.arcfleet.common.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "storm",
        sortOptions = false,
        description = "Starts, steers and ends a storm on a running service. It prints the service's answer as JSON.")
final class StormCommand implements Callable<Integer> {
    enum StormAction {
        START,
        PHASE,
        END,
        SHOW,
        ACCOUNT,
        PASSES
    }

    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "start|phase|end|show|account|passes", description = "What to do.")
    private StormAction action;

    @Parameters(index = "1", paramLabel = "NAME", description = "The storm's name.")
    private String name;

    @Option(names = "--program", paramLabel = "NAME", description = "With start: the program.")
    private @Nullable String program;

    @Option(
            names = "--phase",
            paramLabel = "pretreat|keep-open|clean-up",
            description = "With start and phase. Default: keep-open.")
    private @Nullable String phase;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description = "When the phase begins, such as 2027-01-12T18:00-05:00. Default: now.")
    private @Nullable String start;

    @Option(
            names = "--until",
            paramLabel = "TIME",
            description = "When it ends. Default: after the program's horizon, or 12 hours.")
    private @Nullable String until;

    @Option(
            names = "--vehicles",
            paramLabel = "ID",
            split = ",",
            description = "Those that have turned up. Default: as before, or all.")
    private @Nullable List<String> vehicles;

    @Option(names = "--street", paramLabel = "NAME", description = "With passes: the street.")
    private String street = "";

    @Mixin
    private ServiceOptions service;

    @Override
    public Integer call() throws InterruptedException {
        ObjectNode fields = ApiClient.JSON
                .createObjectNode()
                .put("program", program)
                .put("phase", phase)
                .put("start", start)
                .put("until", until)
                .putPOJO("vehicles", vehicles);
        fields.removeIf(value -> value.isNull() || value.toString().equals("null"));
        if (!fields.isEmpty() && action != StormAction.START && action != StormAction.PHASE) {
            throw new BadInputException("--" + fields.fieldNames().next() + " goes only with start and phase.");
        }
        ApiClient api = service.client();
        String path = "/storms/" + ApiClient.encoded(name);
        try {
            JsonNode answer = switch (action) {
                case START -> api.json("PUT", path, ApiClient.JSON.writeValueAsBytes(fields));
                case PHASE -> api.json("POST", path + "/phases", ApiClient.JSON.writeValueAsBytes(fields));
                case END -> api.json("POST", path + "/end");
                case SHOW -> api.json("GET", path);
                case ACCOUNT -> api.json("GET", path + "/account");
                case PASSES -> api.json("GET", path + "/passes?street=" + ApiClient.encoded(street));
            };
            spec.commandLine().getOut().println(answer.toPrettyString());
            return 0;
        } catch (IOException problem) {
            spec.commandLine().getErr().println("error: " + problem.getMessage());
            return 1;
        }
    }
}
