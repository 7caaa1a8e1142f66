/**
 * The benchmarks of {@code arcfleet bench}.
 *
 * <p>It may import {@code lab}. It runs the command line only as other processes.
 */
package org.arcfleet.cli.bench;
