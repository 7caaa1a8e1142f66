/** The days on which a program works, and those of each street. May import {@code program.rows}, {@code program.yaml} and the layers below {@code program}. */
package org.arcfleet.program.calendar;
