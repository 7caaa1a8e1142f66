/** What anyone may know of a program's work: when each street was served, and when it is due. */
package org.arcfleet.service.residents;
