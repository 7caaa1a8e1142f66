/** A study's figures, and its report as a page. */
package org.arcfleet.studies.report;
