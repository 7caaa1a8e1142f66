package org.arcfleet.operations.matching;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.TurnGraph;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * A network as the matcher sees it: on a plane, with the chance of each turn. Immutable, and shared by all vehicles.
 *
 * <p>Trucks do make banned turns and go the wrong way, and maps have mistakes. So what the turn graph forbids is only unlikely here.
 */
public final class MatchingGraph {
    /** A fix is never matched to a street farther away. */
    static final double REACH_METRES = 60;

    private static final double METRES_PER_DEGREE = new LonLat(0, 0).metresTo(new LonLat(0, 1));
    private static final double CELL_METRES = 50;

    /** The odds of each way on from a junction, beside 1 for straight ahead. */
    private static final double TURN_ODDS = 0.45;

    private static final double U_TURN_ODDS = 0.03;
    private static final double BANNED_ODDS = 0.05;
    private static final double WRONG_WAY_ODDS = 0.005;
    private static final double STRAIGHT_DEGREES = 35;
    private static final int[] NO_PIECES = {};

    final Network network;

    /** By arc. */
    final float[] metres;

    final float[] headX;
    final float[] headY;
    final boolean[] allowed;
    final int[][] next;
    final float[][] chance;

    /** By piece, which is a straight part of a segment. Its direction is a unit vector. */
    final IntArrayList segmentOf = new IntArrayList();

    final FloatArrayList startX = new FloatArrayList();
    final FloatArrayList startY = new FloatArrayList();
    final FloatArrayList east = new FloatArrayList();
    final FloatArrayList north = new FloatArrayList();
    final FloatArrayList length = new FloatArrayList();
    final FloatArrayList along = new FloatArrayList();

    private final boolean withFootways;
    private final LonLat origin;
    private final double eastScale;
    private final Long2ObjectOpenHashMap<int[]> piecesOfCell = new Long2ObjectOpenHashMap<>();
    private final Queue<WaySearch> idleSearches = new ConcurrentLinkedQueue<>();

    /** For trucks, which keep off paths and sidewalks. */
    public MatchingGraph(Network network) {
        this(network, false);
    }

    public MatchingGraph(Network network, boolean withFootways) {
        this.network = network;
        this.withFootways = withFootways;
        origin = network.junctionCount() == 0 ? new LonLat(0, 0) : network.junction(network.junctionCount() / 2);
        eastScale = METRES_PER_DEGREE * Math.cos(Math.toRadians(origin.lat()));
        int arcs = 2 * network.segments().size();
        metres = new float[arcs];
        headX = new float[arcs];
        headY = new float[arcs];
        allowed = new boolean[arcs];
        next = new int[arcs][];
        chance = new float[arcs][];
        TurnGraph turns = TurnGraph.of(network);
        for (int index = 0; index < arcs; index++) {
            addArc(Arc.ofIndex(index), turns);
        }
        var cells = new Long2ObjectOpenHashMap<IntArrayList>();
        for (int segment = 0; segment < arcs / 2; segment++) {
            if (isMatched(new Arc(segment, true))) {
                addPieces(segment, cells);
            }
        }
        cells.forEach((cell, pieces) -> piecesOfCell.put((long) cell, pieces.toIntArray()));
    }

    public Network network() {
        return network;
    }

    double x(LonLat place) {
        double degrees = place.lon() - origin.lon();
        return (Math.abs(degrees) > 180 ? degrees - Math.copySign(360, degrees) : degrees) * eastScale;
    }

    double y(LonLat place) {
        return (place.lat() - origin.lat()) * METRES_PER_DEGREE;
    }

    /** All pieces within reach and a few more. Those of one segment follow each other. */
    int[] piecesNear(double x, double y) {
        return piecesOfCell.getOrDefault(key(cell(x), cell(y)), NO_PIECES);
    }

    /** Lends a search. They are used again, since their tables are as large as the network. */
    WayLattice search(Function<WaySearch, WayLattice> use) {
        WaySearch search = Objects.requireNonNullElseGet(idleSearches.poll(), () -> new WaySearch(this));
        WayLattice ways = use.apply(search);
        idleSearches.add(search);
        return ways;
    }

    /** The same segment in the other direction. */
    static int reverseOf(int arc) {
        return arc ^ 1;
    }

    private boolean isMatched(Arc arc) {
        return withFootways || !network.segment(arc).isFootway();
    }

    private void addArc(Arc arc, TurnGraph turns) {
        int index = arc.index();
        LonLat head = network.junction(network.head(arc));
        metres[index] = (float) network.segment(arc).metres();
        headX[index] = (float) x(head);
        headY[index] = (float) y(head);
        allowed[index] = network.allows(arc);
        List<Arc> arms =
                network.arms(network.head(arc)).stream().filter(this::isMatched).toList();
        double[] odds = arms.stream().mapToDouble(arm -> odds(arc, arm, turns)).toArray();
        double sum = Arrays.stream(odds).sum();
        next[index] = arms.stream().mapToInt(Arc::index).toArray();
        chance[index] = new float[odds.length];
        for (int arm = 0; arm < odds.length; arm++) {
            chance[index][arm] = (float) (odds[arm] / sum);
        }
    }

    private double odds(Arc from, Arc to, TurnGraph turns) {
        double degrees = Math.abs(Math.IEEEremainder(network.startBearing(to) - network.endBearing(from), 360));
        double odds = to.equals(from.reversed()) ? U_TURN_ODDS : degrees < STRAIGHT_DEGREES ? 1 : TURN_ODDS;
        if (!network.allows(to)) {
            return odds * (network.allows(from) ? WRONG_WAY_ODDS : BANNED_ODDS);
        }
        boolean legal = !network.allows(from)
                || IntStream.of(turns.next(turns.statesOf(from)[0]))
                        .anyMatch(state -> turns.arc(state).equals(to));
        return legal ? odds : odds * BANNED_ODDS;
    }

    private void addPieces(int segment, Long2ObjectOpenHashMap<IntArrayList> cells) {
        Polyline line = network.segments().get(segment).line();
        double before = 0;
        for (int point = 1; point < line.size(); point++) {
            var piece = new LineSegment(
                    x(line.point(point - 1)), y(line.point(point - 1)), x(line.point(point)), y(line.point(point)));
            if (piece.getLength() > 0) {
                index(piece, cells);
                segmentOf.add(segment);
                startX.add((float) piece.p0.x);
                startY.add((float) piece.p0.y);
                east.add((float) ((piece.p1.x - piece.p0.x) / piece.getLength()));
                north.add((float) ((piece.p1.y - piece.p0.y) / piece.getLength()));
                length.add((float) piece.getLength());
                along.add((float) before);
                before += line.point(point - 1).metresTo(line.point(point));
            }
        }
    }

    private void index(LineSegment piece, Long2ObjectOpenHashMap<IntArrayList> cells) {
        var middle = new Coordinate();
        for (int column = cell(piece.minX() - REACH_METRES); column <= cell(piece.maxX() + REACH_METRES); column++) {
            for (int row = cell(piece.minY() - REACH_METRES); row <= cell(piece.maxY() + REACH_METRES); row++) {
                middle.x = (column + 0.5) * CELL_METRES;
                middle.y = (row + 0.5) * CELL_METRES;
                if (piece.distance(middle) <= REACH_METRES + CELL_METRES / Math.sqrt(2)) {
                    cells.computeIfAbsent(key(column, row), unused -> new IntArrayList())
                            .add(segmentOf.size());
                }
            }
        }
    }

    private static int cell(double metres) {
        return (int) Math.floor(metres / CELL_METRES);
    }

    private static long key(int column, int row) {
        return ((long) column << Integer.SIZE) + row;
    }
}
