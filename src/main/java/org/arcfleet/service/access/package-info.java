/**
 * Tokens and roles. May import {@code api}.
 */
package org.arcfleet.service.access;
