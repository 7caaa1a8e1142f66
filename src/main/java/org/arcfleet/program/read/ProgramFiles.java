package org.arcfleet.program.read;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.layers.formats.LayerReader;

/** Where the layers and tables that a program names are found. */
@FunctionalInterface
public interface ProgramFiles {
    ProgramFiles NONE = (name, options) -> {
        throw new BadInputException("there is no file " + name);
    };

    /** Refuses, as bad input, a file that is not there or cannot be read. */
    Layer read(String name, ReadOptions options);

    /** A name is a path from this folder. Each file is read once. */
    static ProgramFiles in(Path folder) {
        Map<List<Object>, Layer> read = new HashMap<>();
        return (name, options) -> read.computeIfAbsent(List.of(name, options), unused -> {
            if (name.indexOf('\0') >= 0) {
                return NONE.read(name, options);
            }
            return LayerReader.read(folder.resolve(name), name.replaceFirst(".*/", ""), options, false);
        });
    }
}
