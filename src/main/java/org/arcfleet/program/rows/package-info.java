/** What the rows of a program's tables and layers say, and which row said it. */
package org.arcfleet.program.rows;
