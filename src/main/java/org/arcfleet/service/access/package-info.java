/** Who may do what: tokens, roles, sign-in through OIDC, rate limits and the audit trail. May import {@code api} and {@code background}. */
package org.arcfleet.service.access;
