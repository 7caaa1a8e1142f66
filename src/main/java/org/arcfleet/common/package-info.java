/**
 * What every other package shares: the refusal of bad input, budgets, progress reports, threads, and words for messages.
 *
 * <p>It imports nothing else of Arcfleet.
 */
package org.arcfleet.common;
