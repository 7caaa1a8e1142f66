package org.arcfleet.studies.calendars;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.program.calendar.CalendarDay;
import org.arcfleet.program.calendar.CalendarPeriod;
import org.arcfleet.program.calendar.DayPattern;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;

/**
 * The blocks of one run, and what each adds to each day in each area. There is an area for each working day. A block in an area gets the
 * allowed pattern that is nearest to that day, or keeps today's if that has the day.
 */
final class BlockGraph {
    /** What a border counts for between two areas that give most streets the same days. */
    private static final double INNER_BORDER = 0.1;

    final List<WeekBlock> blocks;
    final List<CalendarDay> days;
    final int[][] neighbours;
    final double[] x;
    final double[] y;

    /** As {@link WeekBlock#seconds}. */
    final double[] seconds;

    /** By block and area, the seconds that it adds to each day. */
    private final double[][][] work;

    private final boolean[][] moved;
    private final boolean[] locked;
    private final CalendarPeriod period;
    private final Map<List<Object>, DayPattern> patterns = new HashMap<>();

    /** For each area, the first that gives most streets the same days. */
    final int[] twin;

    /** The days on which the rules allow some work. */
    final BitSet workable = new BitSet();

    BlockGraph(Network network, CalendarPeriod period, List<WeekBlock> blocks) {
        this.blocks = blocks;
        this.period = period;
        days = period.all().days();
        int count = blocks.size();
        neighbours = new int[count][];
        seconds = blocks.stream().mapToDouble(WeekBlock::seconds).toArray();
        x = new double[count];
        y = new double[count];
        work = new double[count][][];
        moved = new boolean[count][days.size()];
        locked = new boolean[count];
        LonLat origin = network.junction(0);
        double[][] none = new double[days.size()][days.size()];
        for (int block = 0; block < count; block++) {
            int own = block;
            Segment segment = network.segments().get(block);
            neighbours[block] = Stream.of(segment.from(), segment.to())
                    .flatMap(junction -> network.arms(junction).stream())
                    .mapToInt(Arc::segment)
                    .filter(other -> other != own)
                    .toArray();
            LonLat middle = segment.line().middle();
            x[block] = origin.metresTo(middle) * Math.sin(Math.toRadians(origin.bearingTo(middle)));
            y[block] = origin.metresTo(middle) * Math.cos(Math.toRadians(origin.bearingTo(middle)));
            work[block] = blocks.get(block).sides().isEmpty() ? none : measure(block);
        }
        twin = twins();
    }

    private double[][] measure(int block) {
        List<WeekBlock.BlockSide> sides = blocks.get(block).sides();
        double[][] byArea = new double[days.size()][days.size()];
        for (int area = 0; area < days.size(); area++) {
            for (WeekBlock.BlockSide side : sides) {
                DayPattern pattern = patternOf(side, area);
                moved[block][area] |= side.today() != null && !pattern.equals(side.today());
                for (int day = 0; day < days.size(); day++) {
                    if ((pattern.bits() >> days.get(day).index() & 1) == 1) {
                        workable.set(day);
                        byArea[area][day] +=
                                side.seconds() + side.tipSeconds() * period.daysSince(pattern, days.get(day)) / 7;
                    }
                }
            }
        }
        locked[block] = sides.stream()
                .allMatch(side ->
                        side.allowed().size() == 1 && side.allowed().get(0).size() == 1);
        return byArea;
    }

    private int[] twins() {
        List<DayPattern> commonest = blocks.stream()
                .flatMap(block -> block.sides().stream())
                .filter(side -> side.allowed().size() > 1)
                .collect(Collectors.groupingBy(
                        WeekBlock.BlockSide::allowed,
                        LinkedHashMap::new,
                        Collectors.summingDouble(WeekBlock.BlockSide::seconds)))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(List.of(DayPattern.NEVER));
        List<DayPattern> byArea = days.stream()
                .map(day -> period.nearest(commonest, DayPattern.of(Stream.of(day))))
                .toList();
        return byArea.stream().mapToInt(byArea::indexOf).toArray();
    }

    DayPattern patternOf(WeekBlock.BlockSide side, int area) {
        DayPattern today = Objects.requireNonNullElse(side.today(), DayPattern.NEVER);
        return patterns.computeIfAbsent(
                List.of(side.allowed(), today, area),
                unused -> period.isDue(today, days.get(area))
                        ? period.nearest(side.allowed(), today)
                        : period.nearest(side.allowed(), DayPattern.of(Stream.of(days.get(area)))));
    }

    int size() {
        return blocks.size();
    }

    double[] work(int block, int area) {
        return work[block][area];
    }

    /** Whether the block has other days than today in this area. */
    boolean isMoved(int block, int area) {
        return moved[block][area];
    }

    /** Whether it has one day that the rules have set, and so lies in that day's area. */
    boolean isLocked(int block) {
        return locked[block];
    }

    /** The area of a locked block, or one of those that leave it its days; -1 if it has none. */
    int presentArea(int block) {
        return blocks.get(block).sides().stream()
                .flatMap(
                        side -> Stream.ofNullable(locked[block] ? side.allowed().get(0) : side.today()))
                .flatMap(pattern -> pattern.days().stream())
                .mapToInt(days::indexOf)
                .filter(area -> area >= 0)
                .findFirst()
                .orElse(-1);
    }

    boolean hasChoice() {
        return blocks.stream()
                .flatMap(block -> block.sides().stream())
                .anyMatch(side -> side.allowed().size() > 1);
    }

    double border(int area, int other) {
        return area == other ? 0 : twin[area] == twin[other] ? INNER_BORDER : 1;
    }
}
