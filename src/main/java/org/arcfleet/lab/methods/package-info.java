/**
 * The methods of {@code arcfleet solve}: which of them fits a file's problem, and the way from that problem to an answer.
 */
package org.arcfleet.lab.methods;
