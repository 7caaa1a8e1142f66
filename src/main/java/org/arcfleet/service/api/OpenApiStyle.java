package org.arcfleet.service.api;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.Components;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.jboss.jandex.IndexView;

/**
 * Tells the OpenAPI description what the routes' signatures do not show: what {@link JsonStyle} and {@link ProblemHandlers} do to
 * every route, which fields are required, and the JSON that has another shape than its record.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class OpenApiStyle implements OASFilter {
    /** Names for the nested types whose own say too little outside their class. */
    private static final Map<String, String> NAMES = Map.of("Action", "StepAction", "Type", "FindingType");

    private static final String SCHEMAS = "#/components/schemas/";

    private final RecordSchemas records;

    public OpenApiStyle(IndexView classes) {
        records = new RecordSchemas(classes);
    }

    @Override
    public Schema filterSchema(Schema schema) {
        NAMES.forEach((given, name) -> {
            if ((SCHEMAS + given).equals(schema.getRef())) {
                schema.setRef(SCHEMAS + name);
            }
        });
        if (schema.getEnumeration() != null) {
            schema.setEnumeration(schema.getEnumeration().stream()
                    .<Object>map(constant ->
                            constant.toString().toLowerCase(Locale.ROOT).replace('_', '-'))
                    .toList());
        }
        return schema;
    }

    @Override
    public Operation filterOperation(Operation operation) {
        var problem =
                OASFactory.createMediaType().schema(OASFactory.createSchema().ref("Problem"));
        operation
                .getResponses()
                .addAPIResponse(
                        "default",
                        OASFactory.createAPIResponse()
                                .description("An error")
                                .content(OASFactory.createContent().addMediaType(Problem.MEDIA_TYPE, problem)));
        return operation;
    }

    @Override
    public void filterOpenAPI(OpenAPI api) {
        Components components = api.getComponents();
        NAMES.forEach((given, name) -> {
            components.addSchema(name, named(components, given));
            components.removeSchema(given);
        });
        components.addSchema("Problem", texts("type", "title", "detail").addProperty("status", of(SchemaType.INTEGER)));
        named(components, "PlanFigures").description("The content of plan.json");
        named(components, "StudyFigures").description("The content of study.json");
        describePositions(components);
        components.getSchemas().forEach((name, schema) -> {
            if (schema.getProperties() != null) {
                records.markRequired(name, schema);
            }
        });
        flattenImportReport(components);
    }

    /** A position is written as an array, as in GeoJSON. */
    private static void describePositions(Components components) {
        components.addSchema("LonLat", numbers(2).description("Longitude and latitude"));
        named(components, "ImportReport").addProperty("bounds", numbers(4).description("West, south, east and north"));
        named(components, "StepView")
                .addProperty(
                        "coordinates",
                        of(SchemaType.ARRAY).items(OASFactory.createSchema().ref("LonLat")));
    }

    /** The fields of a network's import report stand beside its name, with the meaning of each type of finding in it. */
    private static void flattenImportReport(Components components) {
        Schema network = named(components, "NetworkView");
        Schema report = named(components, "ImportReport");
        components.removeSchema("ImportReport");
        network.removeProperty("report");
        network.removeRequired("report");
        report.getProperties().forEach(network::addProperty);
        report.getRequired().forEach(network::addRequired);
        Schema meaning = texts("title", "consequence").required(List.of("title", "consequence"));
        network.addProperty("findingTypes", of(SchemaType.OBJECT).additionalPropertiesSchema(meaning))
                .addRequired("findingTypes");
    }

    private static Schema named(Components components, String name) {
        return Objects.requireNonNull(components.getSchemas().get(name), "the API has no schema " + name);
    }

    private static Schema texts(String... names) {
        Schema object = of(SchemaType.OBJECT);
        for (String name : names) {
            object.addProperty(name, of(SchemaType.STRING));
        }
        return object;
    }

    private static Schema numbers(int count) {
        return of(SchemaType.ARRAY).items(of(SchemaType.NUMBER)).minItems(count).maxItems(count);
    }

    private static Schema of(SchemaType type) {
        return OASFactory.createSchema().addType(type);
    }
}
