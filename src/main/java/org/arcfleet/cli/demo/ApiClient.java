package org.arcfleet.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import org.arcfleet.cli.serve.Running;

/** Calls the API as its admin. A refusal is an {@link IOException} with the problem's detail. */
final class ApiClient {
    static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final Running service;

    ApiClient(Running service) {
        this.service = service;
    }

    JsonNode json(String method, String path, byte... body) throws IOException, InterruptedException {
        return JSON.readTree(bytes(method, path, body));
    }

    byte[] bytes(String method, String path, byte... body) throws IOException, InterruptedException {
        HttpResponse<byte[]> response = http.send(
                HttpRequest.newBuilder(URI.create(service.url() + "/api/v1" + path))
                        .header("Authorization", "Bearer " + service.token())
                        .method(method, BodyPublishers.ofByteArray(body))
                        .build(),
                BodyHandlers.ofByteArray());
        if (response.statusCode() >= 400) {
            throw new IOException(JSON.readTree(response.body()).path("detail").asText());
        }
        return response.body();
    }
}
