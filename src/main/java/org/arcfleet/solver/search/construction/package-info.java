/** First solutions, which the search then improves. */
package org.arcfleet.solver.search.construction;
