/**
 * Stored plans: their state, their format and their files. May import {@code api} and {@code access}.
 */
package org.arcfleet.service.plans;
