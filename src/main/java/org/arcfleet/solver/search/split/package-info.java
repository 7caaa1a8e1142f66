/** Improves finished routes by sharing a task's load between trips. */
package org.arcfleet.solver.search.split;
