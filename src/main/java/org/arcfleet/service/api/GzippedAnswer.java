package org.arcfleet.service.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Large answers that are packed once, and sent many times. */
public final class GzippedAnswer {
    /** It writes as the mapper of the other routes does. */
    private static final ObjectMapper JSON = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .defaultPropertyInclusion(JsonInclude.Value.ALL_NON_NULL)
            .build();

    private static final int BUFFER_BYTES = 1 << 16;

    static {
        new JsonStyle().customize(JSON);
    }

    private GzippedAnswer() {}

    public static byte[] json(Object value) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes, BUFFER_BYTES)) {
            JSON.writeValue(out, value);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
        return bytes.toByteArray();
    }

    /** It is unpacked for a client that does not take gzip. */
    public static Response.ResponseBuilder answer(byte[] gzipped, HttpHeaders request) throws IOException {
        Response.ResponseBuilder answer =
                Response.ok().type(MediaType.APPLICATION_JSON).header("Vary", "Accept-Encoding");
        if (String.valueOf(request.getHeaderString("Accept-Encoding")).contains("gzip")) {
            return answer.entity(gzipped).header("Content-Encoding", "gzip");
        }
        return answer.entity(unpacked(gzipped));
    }

    public static byte[] unpacked(byte[] gzipped) {
        try (var plain = new GZIPInputStream(new ByteArrayInputStream(gzipped), BUFFER_BYTES)) {
            return plain.readAllBytes();
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }
}
