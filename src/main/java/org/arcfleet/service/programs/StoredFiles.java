package org.arcfleet.service.programs;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.narayana.jta.QuarkusTransaction;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.arcfleet.common.BadInputException;
import org.arcfleet.program.read.ProgramFiles;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.layers.formats.LayerReader;

/**
 * The layers and tables that programs name. An upload never changes a stored file but adds one, so a plan can go on reading
 * those that it was made with.
 */
public final class StoredFiles {
    /** Stands for every upload there is. */
    public static final long LATEST = Long.MAX_VALUE;

    private static final Cache<List<Object>, Layer> READ =
            Caffeine.newBuilder().softValues().build();

    private StoredFiles() {}

    /** The files as they were after this upload. A program may name one with folders before it, as it does on the command line. */
    public static ProgramFiles asOf(long upload) {
        // What is thrown within a transaction would roll the caller's back, which may want to go on without this
        // program.
        return (path, options) -> {
            String name = nameIn(path);
            StoredFile file = QuarkusTransaction.joiningExisting()
                    .call(() -> StoredFile.asOf(name, upload))
                    .orElseThrow(() -> new BadInputException("there is no file " + name
                            + ". Upload it first, in the dashboard or with PUT /api/v1/files/NAME"));
            Map<String, String> all = new TreeMap<>(file.readOptions().values());
            all.putAll(options.values());
            return READ.get(
                    List.of(file.id, all),
                    unused -> LayerReader.read(
                            QuarkusTransaction.joiningExisting().call(file::content), name, new ReadOptions(all)));
        };
    }

    static String nameIn(String path) {
        return path.replaceFirst("(?s).*[/\\\\]", "");
    }

    /** The number of the last upload. */
    public static long lastUpload() {
        return StoredFile.getEntityManager()
                .createQuery("select coalesce(max(id), 0) from StoredFile", Long.class)
                .getSingleResult();
    }
}
