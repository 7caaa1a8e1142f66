package org.arcfleet.service.studies;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.Map;
import java.util.UUID;
import org.arcfleet.program.Program;
import org.arcfleet.program.Study;
import org.arcfleet.program.read.ProgramReader;
import org.arcfleet.program.read.StudyFlags;
import org.arcfleet.program.read.StudyReader;
import org.arcfleet.service.programs.StoredEdits;
import org.arcfleet.service.programs.StoredFiles;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A study, its program and their files as they were at the request; and its figures, once it is done. */
@Entity
@DynamicUpdate
@Table(name = "study_contents")
public class StudyContent extends PanacheEntityBase {
    @Id
    UUID studyId;

    byte[] source;
    byte[] programSource;
    String edits;
    long lastUpload;

    @Nullable
    String figures;

    /** A calendar's {@link CalendarDays}. */
    @Nullable
    String days;

    static StudyContent of(UUID study) {
        return StudyContent.<StudyContent>findByIdOptional(study).orElseThrow(() -> StudyKind.ROUTES.absent(study));
    }

    Program program(String name) {
        return StoredEdits.read(edits)
                .applyTo(ProgramReader.read(programSource, "program " + name, Map.of(), StoredFiles.asOf(lastUpload)));
    }

    Study study() {
        return StudyReader.read(source, "the study", new StudyFlags(), StoredFiles.asOf(lastUpload));
    }
}
