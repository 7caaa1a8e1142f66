/**
 * The data folder, and the PostgreSQL server and Kafka broker that run in it when no external ones are configured. They
 * start before Quarkus and stop after it. Imports nothing of the service.
 */
package org.arcfleet.embedded;
