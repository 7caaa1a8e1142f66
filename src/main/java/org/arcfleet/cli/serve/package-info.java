/** Starts the stores and then the service, and stops them in the opposite order. May import {@code embedded} and {@code service}. */
package org.arcfleet.cli.serve;
