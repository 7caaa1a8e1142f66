/**
 * The command line, one class a command.
 *
 * <p>It may import every other package, and none imports it.
 */
package org.arcfleet.cli;
