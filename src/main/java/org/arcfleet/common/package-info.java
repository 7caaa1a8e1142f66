/**
 * What every other package shares: the refusal of bad input, budgets, progress reports, threads, messages and units.
 *
 * <p>It imports nothing else of Arcfleet.
 */
package org.arcfleet.common;
