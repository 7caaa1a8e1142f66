/**
 * What every long piece of work shares: its budget, its progress, and its refusal of bad input.
 *
 * <p>It imports nothing else of Arcfleet.
 */
package org.arcfleet.solver.run;
