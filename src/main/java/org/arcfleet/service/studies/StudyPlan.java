package org.arcfleet.service.studies;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.UUID;
import org.arcfleet.common.CodedMessage;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.plans.PackedPlan;
import org.arcfleet.service.plans.PlanDownload;

/** One plan of a study, under its key. */
@Entity
@Table(name = "study_plans")
public class StudyPlan extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    UUID studyId;
    String name;
    byte[] content;
    byte[] lines;

    static StudyPlan of(UUID study, String name, Plan plan) {
        var stored = new StudyPlan();
        stored.studyId = study;
        stored.name = name;
        stored.content = PackedPlan.of(plan);
        stored.lines = PackedPlan.linesOf(plan);
        return stored;
    }

    static Optional<StudyPlan> ifThere(UUID study, String name) {
        return find("studyId = ?1 and name = ?2", study, name).firstResultOptional();
    }

    static StudyPlan named(UUID study, String name) {
        return ifThere(study, name).orElseThrow(() -> ApiException.notFound("study " + study + " has no plan " + name));
    }

    Plan plan() {
        return PackedPlan.read(content);
    }

    /** One of the files of a finished study's or calendar's plan. It reads in transactions of its own. */
    static Response download(StudyKind kind, String id, String key, String file, String units) {
        StoredStudy study = QuarkusTransaction.requiringNew()
                .call(() -> StoredStudy.withId(kind, id).done());
        Plan plan = QuarkusTransaction.requiringNew()
                .call(() -> named(study.id, key))
                .plan();
        return PlanDownload.of(
                plan,
                file,
                PlanDownload.terms(units, "en", CodedMessage.of("sheet.status.draft")),
                study.program + "-" + key);
    }
}
