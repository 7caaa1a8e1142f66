/** The values of a YAML or JSON file, each with its line, so that every refusal can name its place. */
package org.arcfleet.program.yaml;
