/**
 * Reads standard feeds, WZDx and Open311, as the data of events.
 */
package org.arcfleet.events.feeds;
