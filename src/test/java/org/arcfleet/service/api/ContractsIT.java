package org.arcfleet.service.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.arcfleet.service.testing.Api;
import org.arcfleet.service.testing.Contracts;
import org.arcfleet.service.testing.SharedService;
import org.arcfleet.service.testing.UsesSharedService;
import org.junit.jupiter.api.Test;

/** The descriptions in docs are those that the code gives, so no change to a contract can go unseen in a review. */
@UsesSharedService
class ContractsIT {
    private final Api api;

    ContractsIT(SharedService service) {
        api = service.api();
    }

    @Test
    void theOpenApiDescriptionIsCurrent() throws IOException {
        assertCurrent(Contracts.OPEN_API, "/q/openapi?format=json");
    }

    @Test
    void theAsyncApiDescriptionIsCurrent() throws IOException {
        assertCurrent(Contracts.ASYNC_API, "/events/asyncapi");
    }

    private void assertCurrent(Path file, String route) throws IOException {
        JsonNode served = api.get(route).json();
        Path fresh = Files.writeString(Path.of("target").resolve(file.getFileName()), served.toPrettyString() + "\n");
        assertThat(served.equals(Contracts.read(file)))
                .as("%s is what the service gives. If the change is meant, copy %s over it.", file, fresh)
                .isTrue();
    }

    @Test
    void theManualNamesEveryRouteAndTypeOfEvent() throws IOException {
        String routes = Files.readString(Path.of("docs/integrate/api.md"));
        Contracts.read(Contracts.OPEN_API)
                .get("paths")
                .fieldNames()
                .forEachRemaining(path -> assertThat(routes).contains(path.replace("/api/v1", "") + "`"));
        String events = Files.readString(Path.of("docs/integrate/events.md"));
        for (JsonNode type : api.get("/events/schemas").json().get("items")) {
            assertThat(events).contains("`" + type.get("type").asText() + "`");
            assertThat(api.get(type.get("schema").asText().replace("/api/v1", ""))
                            .json()
                            .get("title"))
                    .isEqualTo(type.get("type"));
        }
    }
}
