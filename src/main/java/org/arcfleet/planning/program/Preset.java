package org.arcfleet.planning.program;

/** A kind of street work, which gives a program its defaults. */
public enum Preset {
    PLOWING,
    SALTING
}
