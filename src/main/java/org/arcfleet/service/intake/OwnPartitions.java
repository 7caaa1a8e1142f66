package org.arcfleet.service.intake;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;
import org.arcfleet.events.EventType;

/** The partitions of the vehicles' topic that this replica reads. */
@Singleton
public class OwnPartitions {
    private volatile List<Integer> numbers = List.of();

    public List<Integer> numbers() {
        return numbers;
    }

    void note(Set<TopicPartition> assigned) {
        numbers = assigned.stream()
                .filter(partition -> partition.topic().equals(EventType.Family.REPORT.topic()))
                .map(TopicPartition::partition)
                .toList();
    }
}
