/** Writes a database to one file and back, over JDBC alone, since the embedded PostgreSQL has no pg_dump. */
package org.arcfleet.cli.backup;
