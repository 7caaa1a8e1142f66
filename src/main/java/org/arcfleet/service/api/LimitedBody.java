package org.arcfleet.service.api;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response.Status;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arcfleet.common.BadInputException;
import org.arcfleet.program.read.ProgramReader;
import org.arcfleet.program.read.StudyReader;

/** The kinds of request body, with their size limits. A body is read whatever its content type says. */
public enum LimitedBody {
    NETWORK("a map file", 256),
    FILE("a layer or table", 256),
    EVENTS("a batch of events", 16),
    EDITS("a batch of edits", 16),
    FEED("a feed", 64),
    PROGRAM("a program", ProgramReader.MAX_BYTES >> 20),
    STUDY("a study", StudyReader.MAX_BYTES >> 20),
    INCIDENT("an incident with its photo", 8),
    OPTIONS("this request", 1);

    private static final ObjectMapper JSON = new ObjectMapper();

    private final String description;
    private final int mebibytes;

    LimitedBody(String description, int mebibytes) {
        this.description = description;
        this.mebibytes = mebibytes;
    }

    public byte[] read(InputStream in) {
        try {
            byte[] content = in.readNBytes(maxBytes() + 1);
            if (content.length > maxBytes()) {
                throw new ApiException(Status.REQUEST_ENTITY_TOO_LARGE, tooLarge());
            }
            return content;
        } catch (IOException problem) {
            throw new BadInputException("the body did not arrive whole", problem);
        }
    }

    /** Reads a JSON object of strings, which may have only these keys. An empty body is an empty object. */
    public static Map<String, String> options(InputStream in, String... keys) {
        JsonNode object = OPTIONS.readJson(in);
        if (!object.isObject() && !object.isMissingNode()) {
            throw new BadInputException("the body must be a JSON object");
        }
        Map<String, String> options = new HashMap<>();
        for (var field : object.properties()) {
            if (!List.of(keys).contains(field.getKey())) {
                throw new BadInputException(
                        "the key " + field.getKey() + " is not known; this route takes " + String.join(", ", keys));
            }
            if (field.getValue().isTextual()) {
                options.put(field.getKey(), field.getValue().textValue());
            } else if (!field.getValue().isNull()) {
                throw new BadInputException(field.getKey() + " must be a string");
            }
        }
        return options;
    }

    public JsonNode readJson(InputStream in) {
        try {
            return JSON.readTree(read(in));
        } catch (IOException problem) {
            String cause = problem instanceof JsonProcessingException syntax
                    ? syntax.getOriginalMessage()
                    : problem.getMessage();
            throw new BadInputException("the body is not valid JSON: " + cause, problem);
        }
    }

    /** Refuses a body that no route would take, before any of it is read. */
    static void refuseOversized(RoutingContext request) {
        String length = request.request().getHeader("Content-Length");
        if (length != null && Long.parseLong(length) > NETWORK.maxBytes()) {
            request.response()
                    .putHeader("Connection", "close")
                    .endHandler(unused -> request.request().connection().close());
            Problem.of(413, NETWORK.tooLarge()).send(request.response());
        } else {
            request.next();
        }
    }

    private int maxBytes() {
        return mebibytes << 20;
    }

    private String tooLarge() {
        return "the body is over the limit of " + mebibytes + " MiB for " + description;
    }
}
