package org.arcfleet.streets;

/**
 * The rules that decide which segments a map file gives. The service reads a stored file again at every start, and the plans made on
 * it name its segments. So a file is always read by the rules that it was imported with.
 */
public enum ReadingRules {
    /** Those of the first release. */
    FIRST,
    /** They know more of what is no street, more barriers and more datums. */
    SECOND;

    public static final ReadingRules CURRENT = SECOND;
}
