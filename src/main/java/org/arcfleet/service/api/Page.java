package org.arcfleet.service.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A part of a list.
 *
 * @param nextOffset the offset of the next page; null on the last
 */
public record Page<T>(List<T> items, @Nullable Integer nextOffset) {}
