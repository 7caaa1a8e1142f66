/** What a traversal log tells: which tasks are served, how streets are covered, how fast the fleet is, and what it has spread. */
package org.arcfleet.operations.history;
