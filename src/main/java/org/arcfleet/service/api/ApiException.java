package org.arcfleet.service.api;

import jakarta.ws.rs.core.Response.Status;

/** A request that cannot be met, with the status to answer and a message for the person who sent it. */
public final class ApiException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Status status;

    public ApiException(Status status, String detail) {
        super(detail);
        this.status = status;
    }

    public static ApiException notFound(String detail) {
        return new ApiException(Status.NOT_FOUND, detail);
    }

    public static ApiException conflict(String detail) {
        return new ApiException(Status.CONFLICT, detail);
    }

    Status status() {
        return status;
    }
}
