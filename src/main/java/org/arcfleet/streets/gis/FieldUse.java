package org.arcfleet.streets.gis;

import org.jspecify.annotations.Nullable;

/**
 * What a field of the layer was taken for.
 *
 * @param role also the name of the option that chooses another field
 * @param field null if none plays this role
 * @param meaning how its values were read, or what holds for want of it
 */
public record FieldUse(String role, @Nullable String field, String meaning) {}
