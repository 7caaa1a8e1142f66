/** The operators' stream of changes. */
package org.arcfleet.service.changes;
