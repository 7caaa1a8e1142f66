/** Matches vehicles' reports to their assignments, and keeps what has been served. */
package org.arcfleet.service.tracking;
