/** Chooses the days of a calendar, and plans the routes of each. May import the layers below {@code studies}. */
package org.arcfleet.studies.calendars;
