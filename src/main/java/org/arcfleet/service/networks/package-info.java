/**
 * Imported street maps and their versions. May import {@code api} and {@code access}.
 */
package org.arcfleet.service.networks;
