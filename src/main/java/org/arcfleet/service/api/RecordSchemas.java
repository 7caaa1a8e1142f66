package org.arcfleet.service.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.IndexView;
import org.jspecify.annotations.Nullable;

/**
 * Reads from each record of the API which fields of its schema are required.
 *
 * <p>The API leaves nulls out, so a field is required unless it is {@link Nullable}. {@link JsonInclude} overrules that: it
 * either leaves a zero out too, or has a null written.
 */
final class RecordSchemas {
    /** The fields that JSON stored by an earlier release lacks, and those that a request may leave out. */
    private static final Set<String> MAY_BE_ABSENT =
            Set.of("ImportReport.warnings", "LayerReport.unused", "EditRequest.reset");

    private final List<ClassInfo> records;

    RecordSchemas(IndexView classes) {
        records = classes.getKnownClasses().stream()
                .filter(type -> type.isRecord() && type.name().toString().startsWith("org.arcfleet."))
                .toList();
    }

    void markRequired(String name, Schema schema) {
        ClassInfo record = recordOf(name, schema);
        schema.getProperties().forEach((key, property) -> {
            FieldInfo field = record.field(key);
            boolean nullable = field.type().hasAnnotation(DotName.createSimple(Nullable.class));
            String inclusion = inclusionOf(field);
            if (nullable && inclusion.equals("ALWAYS")) {
                property.addType(SchemaType.NULL);
            }
            boolean written = inclusion.equals("ALWAYS") || (!nullable && inclusion.equals("NON_NULL"));
            if (written && !MAY_BE_ABSENT.contains(name + "." + key)) {
                schema.addRequired(key);
            }
        });
    }

    private static String inclusionOf(FieldInfo field) {
        AnnotationInstance include = field.declaredAnnotation(JsonInclude.class);
        if (include == null) {
            return "NON_NULL";
        }
        AnnotationValue value = include.value();
        return value == null ? "ALWAYS" : value.asEnum();
    }

    /** The name of a generic record's schema goes on with its type argument, as in {@code PagePlanView}. */
    private ClassInfo recordOf(String name, Schema schema) {
        return records.stream()
                .filter(record -> record.typeParameters().isEmpty()
                        ? name.equals(schemaName(record))
                        : name.startsWith(schemaName(record)))
                .filter(record -> schema.getProperties().keySet().stream().allMatch(key -> record.field(key) != null))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("no record has the name and the fields of the schema "
                        + name + ". Make it a record, and name its components as they are named in JSON."));
    }

    private static String schemaName(ClassInfo record) {
        AnnotationInstance schema =
                record.declaredAnnotation(org.eclipse.microprofile.openapi.annotations.media.Schema.class);
        AnnotationValue name = schema == null ? null : schema.value("name");
        return name == null ? record.simpleName() : name.asString();
    }
}
