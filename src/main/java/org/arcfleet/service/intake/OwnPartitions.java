package org.arcfleet.service.intake;
import java.util.Set;
import jakarta.inject.Singleton;
import org.arcfleet.events.EventType;
import java.util.List;
import org.apache.kafka.common.TopicPartition;

/** The partitions of the vehicles' topic that this replica reads. */
@Singleton
public class OwnPartitions {
    private volatile List<Integer> numbers = List.of();

    public List<Integer> numbers() {
        return numbers;
    }

    void note(Set<TopicPartition> assigned) {
        numbers = assigned.stream().filter(partition -> partition.topic().equals(EventType.Family.REPORT.topic())).map(TopicPartition::partition).toList();
    }
}
