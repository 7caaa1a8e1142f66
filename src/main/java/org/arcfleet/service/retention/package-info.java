/** Deletes what is older than the city wants to keep. It works on the tables, and imports only {@code background}. */
package org.arcfleet.service.retention;
