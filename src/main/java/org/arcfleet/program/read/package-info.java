/** Reads programs and studies, and the tables that they name. Start at {@link org.arcfleet.program.read.ProgramReader}. */
package org.arcfleet.program.read;
