package org.arcfleet.cli.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.arcfleet.lab.formats.InstanceReader;
import org.arcfleet.lab.methods.FleetTerms;

/**
 * A run of {@code solve} whose answer has been checked. A figure that is missing is not a number.
 *
 * @param fault empty if there is none
 */
record MeasuredRun(ProcessRunner.Run run, String fault, double cost, double bound) {

    static MeasuredRun of(Path instance, ProcessRunner.Run run) throws IOException {
        return of(instance, FleetTerms.NONE, run);
    }

    static MeasuredRun of(Path instance, FleetTerms fleet, ProcessRunner.Run run) throws IOException {
        if (!run.failure().isEmpty()) {
            return failed(run, run.failure());
        }
        JsonNode answer = new ObjectMapper().readTree(run.output().toFile());
        try {
            AnswerCheck.verify(fleet.on(InstanceReader.read(instance)), answer);
        } catch (AnswerCheck.Fault fault) {
            return failed(run, String.valueOf(fault.getMessage()));
        }
        JsonNode bound = answer.path("lowerBound");
        return new MeasuredRun(
                run, "", answer.path("cost").asDouble(), bound.isNumber() ? bound.asDouble() : Double.NaN);
    }

    static MeasuredRun failed(ProcessRunner.Run run, String fault) {
        return new MeasuredRun(run, fault, Double.NaN, Double.NaN);
    }

    boolean isProven() {
        return cost == bound;
    }

    /** By how many percent the cost is above another. */
    double above(double other) {
        return cost == other ? 0 : 100 * (cost - other) / other;
    }
}
