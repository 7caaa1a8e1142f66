/**
 * Makes plans, every night and on request, as jobs that any replica can take. May import every other feature.
 */
package org.arcfleet.service.runs;
