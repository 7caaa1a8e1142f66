/**
 * The connection to Kafka, its topics, and the outbox through which transactions send records. May import {@code background}.
 */
package org.arcfleet.service.kafka;
