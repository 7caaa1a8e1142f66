package org.arcfleet.service.programs;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.arcfleet.common.BadInputException;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.access.RoleNames;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.api.ApiJson;
import org.arcfleet.service.api.LimitedBody;
import org.arcfleet.service.api.Page;
import org.arcfleet.service.api.PageRequest;
import org.arcfleet.service.api.QueryOptions;
import org.arcfleet.service.api.RequestNames;
import org.arcfleet.streets.layers.Attribute;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.ReadOptions;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

@Path("/files")
@Tag(name = "Programs")
public class FileResource {
    /**
     * A layer or table that programs can name.
     *
     * @param geometry what most rows have: none, points, lines or polygons
     * @param notes what was taken for granted in reading it
     * @param warnings only in the answer to an upload: those of the programs that name it, such as rows that match no street
     */
    public record FileView(
            String name,
            String format,
            int rows,
            String geometry,
            List<Attribute> attributes,
            List<String> notes,
            @Nullable List<String> warnings) {
        static FileView of(Layer layer, @Nullable List<String> warnings) {
            int dimension = layer.rows().stream()
                    .map(LayerRow::geometry)
                    .filter(Objects::nonNull)
                    .collect(Collectors.groupingBy(Geometry::getDimension, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .orElse(-1);
            return new FileView(
                    layer.name(),
                    layer.format(),
                    layer.rows().size(),
                    List.of("none", "points", "lines", "polygons").get(dimension + 1),
                    Attribute.allOf(layer),
                    layer.notes(),
                    warnings);
        }
    }

    private final ProgramStore programs;
    private final ApiJson json;
    private final Clock clock;

    FileResource(ProgramStore programs, ApiJson json, Clock clock) {
        this.clock = clock;
        this.programs = programs;
        this.json = json;
    }

    @PUT
    @Path("/{name}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Operation(
            summary = "Store a layer or table for programs to name",
            description =
                    "The query may hold options for reading it. A file that a stored program could not use is refused.")
    public FileView put(String name, UriInfo request, InputStream body) {
        ReadOptions options = QueryOptions.of(request, ReadOptions.OF_FILES);
        byte[] content = LimitedBody.FILE.read(body);
        return programs.putFile(RequestNames.checked(name), options, content);
    }

    @GET
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR, RoleNames.VIEWER})
    @Operation(summary = "List the layers and tables, with their fields")
    public Page<FileView> list(@BeanParam PageRequest paging) {
        return paging.of(
                StoredFile.<StoredFile>find(
                        "from StoredFile f where summary is not null and id = (select max(id) from StoredFile where name = f.name) order by name"),
                file -> json.read(requireNonNull(file.summary), FileView.class));
    }

    @DELETE
    @Path("/{name}")
    @RolesAllowed({RoleNames.ADMIN, RoleNames.OPERATOR})
    @Transactional
    @Operation(summary = "Delete a file that no program names. Plans that were made with it keep it.")
    public void delete(String name) {
        if (StoredFile.asOf(name, StoredFiles.LATEST).isEmpty()) {
            throw ApiException.notFound("there is no file " + name);
        }
        StoredFile deletion = StoredFile.add(name, ReadOptions.NONE, null, new byte[0], clock.instant());
        Audit.note(AuditAction.FILE_DELETED, name, null);
        try {
            programs.checkThoseNaming(deletion);
        } catch (BadInputException missed) {
            throw ApiException.conflict("a program still names the file: "
                    + String.valueOf(missed.getMessage()).replaceFirst(": there is no file.*", ""));
        }
    }
}
