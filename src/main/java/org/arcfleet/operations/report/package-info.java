/** The files that tell what a fleet's tracks show. */
package org.arcfleet.operations.report;
