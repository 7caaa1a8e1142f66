/**
 * Events from Kafka and HTTP, the conditions that they set, and dead letters. It never solves. May import {@code networks}, {@code programs}, {@code dispatch} and the shared packages.
 */
package org.arcfleet.service.intake;
