/** The flags that several commands share, and their progress line. May import the layers below {@code cli}. */
package org.arcfleet.cli.options;
