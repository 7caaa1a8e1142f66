/**
 * What only the commands {@code solve} and {@code bench} need: benchmark formats, named methods, and exact solvers.
 *
 * <p>It may import {@code solver} and what that imports.
 */
package org.arcfleet.lab;
