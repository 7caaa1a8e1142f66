/**
 * Reads standard feeds, WZDx and Open311, as the data of events.
 *
 * <p>It may import {@code planning.events} and {@code streets}.
 */
package org.arcfleet.planning.feeds;
