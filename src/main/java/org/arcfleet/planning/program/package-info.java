/**
 * Programs, their presets, and the program file.
 *
 * <p>It may import {@code streets} and {@code solver.run}.
 */
package org.arcfleet.planning.program;
