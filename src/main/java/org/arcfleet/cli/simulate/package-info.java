/** Drives a fleet along its assignments as outside programs would: by the public routes, events and streams alone. */
package org.arcfleet.cli.simulate;
