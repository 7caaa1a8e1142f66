/** What the traversal log and uploaded tracks show: traversals, speeds and materials. */
package org.arcfleet.service.history;
