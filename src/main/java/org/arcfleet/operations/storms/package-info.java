/** A storm from its forecast to its account. */
package org.arcfleet.operations.storms;
