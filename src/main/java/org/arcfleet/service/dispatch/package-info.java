/**
 * Turns plans into assignments, and gets those to the vehicles. May import {@code plans} and the shared packages.
 */
package org.arcfleet.service.dispatch;
