package org.arcfleet.solver.search.construction;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.solver.model.InstanceArrays;
import org.arcfleet.solver.search.route.SearchProblem;
import org.arcfleet.solver.search.shape.RoutePieces;

/** A straight border cuts off the ends of streets. This gives each such small piece to the vehicle that it is most tied to. */
final class DistrictBorders {
    /** A piece is small with no more than this share of its district's tasks. */
    private static final double SMALL_SHARE = 0.05;

    private DistrictBorders() {}

    /** Changes the vehicles of the tasks in place. */
    static void tidy(SearchProblem problem, int[] vehicleOf) {
        var pieces = new RoutePieces(problem.tables);
        List<IntArrayList> districts = new ArrayList<>();
        IntStream.range(0, problem.tables.vehicleCount()).forEach(unused -> districts.add(new IntArrayList()));
        IntStream.range(0, vehicleOf.length)
                .filter(task -> vehicleOf[task] != InstanceArrays.NONE)
                .forEach(task -> districts.get(vehicleOf[task]).add(task));
        for (IntArrayList district : districts) {
            pieces.clear();
            district.forEach(pieces::add);
            Map<Integer, List<Integer>> small = district.intStream()
                    .filter(task -> pieces.size(pieces.pieceOf(task)) <= SMALL_SHARE * district.size())
                    .boxed()
                    .collect(Collectors.groupingBy(pieces::pieceOf, TreeMap::new, Collectors.toList()));
            small.values().forEach(piece -> giveAway(problem, piece, vehicleOf, districts));
        }
    }

    private static void giveAway(
            SearchProblem problem, List<Integer> piece, int[] vehicleOf, List<IntArrayList> districts) {
        int owner = vehicleOf[piece.get(0)];
        long[] pull = new long[districts.size()];
        for (int task : piece) {
            for (int tie : problem.ties.of(task)) {
                for (int other : problem.ties.tasks(tie)) {
                    if (vehicleOf[other] != InstanceArrays.NONE && vehicleOf[other] != owner) {
                        pull[vehicleOf[other]] += problem.ties.price(tie);
                    }
                }
            }
        }
        IntStream.range(0, pull.length)
                .filter(vehicle ->
                        pull[vehicle] > 0 && piece.stream().allMatch(task -> problem.tables.mayServe(vehicle, task)))
                .reduce((one, other) -> pull[other] > pull[one] ? other : one)
                .ifPresent(taker -> {
                    piece.forEach(task -> vehicleOf[task] = taker);
                    districts.get(taker).addAll(piece);
                });
    }
}
