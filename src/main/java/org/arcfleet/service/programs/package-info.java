/**
 * Stored programs, and when each is next due. May import {@code networks}, {@code api} and {@code access}.
 */
package org.arcfleet.service.programs;
