/**
 * Edge lists and the files of the research literature, and answers in their terms.
 *
 * <p>It may import {@code solver.graph}, {@code solver.model}, {@code solver.timed} and {@code solver.run}.
 */
package org.arcfleet.solver.formats;
