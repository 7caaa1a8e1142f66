/**
 * Tours against the clock: deadlines, and travel times that change during the day.
 */
package org.arcfleet.lab.timed;
