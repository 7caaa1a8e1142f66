package org.arcfleet.service.access;

/** The names of the {@link Role}s, for annotations. */
public final class RoleNames {
    public static final String ADMIN = "admin";
    public static final String OPERATOR = "operator";
    public static final String PRODUCER = "producer";
    public static final String VIEWER = "viewer";
    public static final String DRIVER = "driver";

    private RoleNames() {}
}
