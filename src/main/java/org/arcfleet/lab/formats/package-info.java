/**
 * Edge lists and the files of the research literature, and answers in their terms.
 */
package org.arcfleet.lab.formats;
