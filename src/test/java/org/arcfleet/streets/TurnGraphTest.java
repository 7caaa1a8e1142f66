package org.arcfleet.streets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TurnGraphTest {
    private final Sketch town = Sketch.of("""
            A---B---C
            |   v   |
            D---E-<-F
            """);

    @Test
    void aForbiddenDirectionHasNoState() {
        TurnGraph graph = TurnGraph.of(town.network());

        assertThat(graph.stateCount()).isEqualTo(12);
        assertThat(graph.statesOf(town.arc("EB"))).isEmpty();
        assertThat(exitsAfter(graph, "AB")).containsExactlyInAnyOrder("BA", "BC", "BE");
    }

    @Test
    void aRestrictionThroughAWayBindsOnlyThoseWhoCameByItsStart() {
        TurnGraph graph = TurnGraph.of(town.ban("ABED").network());

        assertThat(graph.statesOf(town.arc("BE"))).hasSize(2);
        assertThat(exitsAfter(graph, "ABE")).isEmpty();
        assertThat(exitsAfter(graph, "CBE")).containsExactly("ED");
        assertThat(exitsAfter(graph, "BE")).containsExactly("ED");
    }

    @Test
    void allowsExactlyTheDrivesThatHoldNoBannedPath() {
        Network plain = town.network();
        for (int seed = 0; seed < 300; seed++) {
            var random = new Random(seed);
            List<List<Arc>> bans = new ArrayList<>();
            for (int count = random.nextInt(12); count > 0; count--) {
                bans.add(randomDrive(plain, 2 + random.nextInt(4), random));
            }
            var network = new Network(plain.segments(), bans, DrivingSide.RIGHT);
            TurnGraph graph = TurnGraph.of(network);
            Arc start = randomDrive(plain, 1, random).get(0);
            compareAllDrives(network, graph, List.of(start), graph.statesOf(start)[0]);
        }
    }

    private static void compareAllDrives(Network network, TurnGraph graph, List<Arc> drive, int state) {
        List<Arc> legal = network.leaving(network.head(graph.arc(state))).stream()
                .filter(next -> network.bannedPaths().stream()
                        .allMatch(ban -> Collections.indexOfSubList(plus(drive, next), ban) < 0))
                .toList();
        assertThat(Arrays.stream(graph.next(state)).mapToObj(graph::arc).toList())
                .isEqualTo(legal);
        assertThat(graph.statesOf(graph.arc(state))).contains(state);
        if (drive.size() < 7) {
            for (int next : graph.next(state)) {
                compareAllDrives(network, graph, plus(drive, graph.arc(next)), next);
            }
        }
    }

    private static List<Arc> randomDrive(Network network, int length, Random random) {
        List<Arc> drive = new ArrayList<>();
        int junction = random.nextInt(network.junctionCount());
        while (drive.size() < length) {
            List<Arc> exits = network.leaving(junction);
            Arc arc = exits.get(random.nextInt(exits.size()));
            drive.add(arc);
            junction = network.head(arc);
        }
        return drive;
    }

    private static List<Arc> plus(List<Arc> drive, Arc next) {
        List<Arc> longer = new ArrayList<>(drive);
        longer.add(next);
        return longer;
    }

    private List<String> exitsAfter(TurnGraph graph, String path) {
        List<Arc> arcs = town.arcs(path);
        int state = graph.statesOf(arcs.get(0))[0];
        for (Arc arc : arcs.subList(1, arcs.size())) {
            state = Arrays.stream(graph.next(state))
                    .filter(next -> graph.arc(next).equals(arc))
                    .findFirst()
                    .orElseThrow();
        }
        return Arrays.stream(graph.next(state))
                .mapToObj(next -> town.letters(graph.arc(next)))
                .toList();
    }
}
