package org.arcfleet.service.intake;

import io.quarkus.hibernate.orm.panache.Panache;

/** Counts the changes of conditions, so that whoever has read them can tell whether they still hold. */
public final class ConditionsRevision {
    /** Fired in a transaction that raises it. */
    public record Raised() {}

    private ConditionsRevision() {}

    public static long current() {
        return (Long) Panache.getEntityManager()
                .createNativeQuery("select number from revision")
                .getSingleResult();
    }

    /** It locks the count until the transaction ends, so it comes last there. */
    public static void raise() {
        Panache.getEntityManager()
                .createNativeQuery("update revision set number = number + 1")
                .executeUpdate();
    }
}
