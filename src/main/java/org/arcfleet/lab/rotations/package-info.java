/** Rotations: one Euler tour through the legs of a daily timetable, which comes to a maintenance base often enough. */
package org.arcfleet.lab.rotations;
