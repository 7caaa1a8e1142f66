/**
 * Stored plans: their state, their format and their files. May import {@code programs} and the shared packages.
 */
package org.arcfleet.service.plans;
