/** Turns a department's record of today's routes into vehicles, tasks and an order of driving. */
package org.arcfleet.studies.today;
