/**
 * What only the commands {@code solve}, {@code rotate} and {@code bench} need: benchmark formats, named methods, exact solvers and
 * rotations.
 *
 * <p>It may import {@code solver} and what that imports.
 */
package org.arcfleet.lab;
