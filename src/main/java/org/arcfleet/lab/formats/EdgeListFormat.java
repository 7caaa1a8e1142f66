package org.arcfleet.lab.formats;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.lab.formats.EdgeTable.EdgeRow;
import org.arcfleet.lab.timed.TimedProblem;
import org.arcfleet.lab.timed.TravelTimes;
import org.arcfleet.solver.model.TimeWindows;
import org.jspecify.annotations.Nullable;

/** An edge list: a CSV file with a row for each link, in Arcfleet's columns or those of postman_problems or pgRouting. */
final class EdgeListFormat {
    private static final List<String> FROM = ends(
            "from node1 source",
            "from start begin source origin tail first",
            "u fnode node_1 node_a von de desde origen");
    private static final List<String> TO = ends(
            "to node2 target",
            "to end target destination dest head second",
            "v tnode node_2 node_b nach a hasta destino");
    private static final List<String> COST = List.of(
            "cost",
            "distance",
            "length",
            "weight",
            "dist",
            "len",
            "segment_length",
            "edge_length",
            "link_length",
            "street_length",
            "shape_length",
            "length_m",
            "length_km",
            "metres",
            "meters",
            "km",
            "miles",
            "time",
            "travel_time",
            "minutes",
            "duration",
            "kosten",
            "länge",
            "coût",
            "longueur",
            "coste",
            "distancia");
    private static final List<String> WINDOW_START =
            List.of("window_start", "earliest", "tw_start", "window_open", "opens");
    private static final List<String> WINDOW_END = List.of("window_end", "latest", "tw_end", "window_close", "closes");
    private static final Pattern NO_LIMIT = Pattern.compile("(?i)|inf|infinity");
    private static final int MOST_COLUMNS_NAMED = 20;
    private static final int MOST_DRIVES = 1_000;
    private static final int MOST_DRIVES_IN_ALL = 5_000_000;
    private static final int LARGEST_COUNT = 1_000_000_000;
    private static final BigDecimal LARGEST_DEMAND = BigDecimal.TEN.pow(12);

    private final InstanceText text;
    private final EdgeTable table;
    private final BitSet used = new BitSet();
    private final int from;
    private final int to;
    private final int cost;
    private final int reverseCost;
    private final int directed;
    private final int required;
    private final int priority;
    private final int demand;
    private final int min;
    private final int max;
    private final int deadline;
    private final int windowStart;
    private final int windowEnd;
    private final NavigableMap<BigDecimal, Integer> laterCosts;
    private final NavigableMap<BigDecimal, Integer> laterReverseCosts;

    /** A row's costs, each by the time from which it holds. A direction that is no road has none. */
    private record Costs(
            boolean turned,
            NavigableMap<BigDecimal, BigDecimal> forward,
            NavigableMap<BigDecimal, BigDecimal> backward) {

        Stream<BigDecimal> all() {
            return Stream.concat(forward.values().stream(), backward.values().stream());
        }
    }

    private EdgeListFormat(InstanceText text, EdgeTable table) {
        this.text = text;
        this.table = table;
        from = column(FROM);
        to = column(TO);
        cost = column(COST);
        reverseCost = column(List.of("reverse_cost"));
        directed = column(List.of("directed"));
        required = column(List.of("required"));
        priority = column(List.of("priority"));
        demand = column(List.of("demand"));
        min = column(List.of("min"));
        max = column(List.of("max"));
        deadline = column(List.of("deadline"));
        windowStart = column(WINDOW_START);
        windowEnd = column(WINDOW_END);
        laterCosts = columnsByTime("cost@");
        laterReverseCosts = columnsByTime("reverse_cost@");
    }

    /** The usual names of a link's end, then each word alone and with "node" or the like, then other names. */
    private static List<String> ends(String usual, String words, String others) {
        Stream<String> joined = Stream.of(words.split(" "))
                .flatMap(word -> Stream.of(
                                "_node", "node", "_node_id", "_id", "_vertex", "_junction", "_intersection", "_point")
                        .map(ending -> word + ending));
        return Stream.of(Stream.of(usual.split(" ")), joined, Stream.of(words.split(" ")), Stream.of(others.split(" ")))
                .flatMap(names -> names)
                .toList();
    }

    /** For a text in no known format: an error that names its columns, if it is a table. */
    static void refuseOtherTable(InstanceText text) {
        EdgeTable table = text.lines().stream()
                        .anyMatch(line -> line.stripLeading().startsWith("("))
                ? null
                : EdgeTable.find(
                        text,
                        names -> names.size() > 2 && names.stream().allMatch(name -> name.matches("\\p{L}[^:]{0,40}")));
        if (table != null) {
            throw missingColumns(text, table);
        }
    }

    private static BadInputException missingColumns(InstanceText text, EdgeTable table) {
        return text.refusal("an edge list needs the columns from, to and cost, and the header has "
                + table.header().stream()
                        .limit(MOST_COLUMNS_NAMED)
                        .map(InstanceText::shortened)
                        .collect(Collectors.joining(", ")));
    }

    /** Null if the text has no header that names a link's two ends. */
    static @Nullable LinkProblem read(InstanceText text) {
        EdgeTable table =
                EdgeTable.find(text, names -> !Collections.disjoint(names, FROM) && !Collections.disjoint(names, TO));
        return table == null ? null : new EdgeListFormat(text, table).problem();
    }

    private int column(List<String> names) {
        int column = table.column(names);
        if (column != EdgeTable.NO_COLUMN) {
            used.set(column);
        }
        return column;
    }

    private NavigableMap<BigDecimal, Integer> columnsByTime(String prefix) {
        NavigableMap<BigDecimal, Integer> columns = new TreeMap<>();
        for (String name : table.header()) {
            if (name.startsWith(prefix)) {
                String time = name.substring(prefix.length());
                if (!time.matches("\\d{1,12}(\\.\\d{1,12})?")
                        || columns.put(new BigDecimal(time), column(List.of(name))) != null) {
                    throw text.refusal("the column " + InstanceText.shortened(name)
                            + " needs a time of its own after the @, such as " + prefix + "60");
                }
            }
        }
        return columns;
    }

    private LinkProblem problem() {
        if (from == EdgeTable.NO_COLUMN || to == EdgeTable.NO_COLUMN || cost == EdgeTable.NO_COLUMN) {
            throw missingColumns(text, table);
        }
        if (table.rows().isEmpty()) {
            throw text.refusal("there is no row below the header");
        }
        List<Costs> costs = table.rows().stream().map(this::costs).toList();
        List<String> warnings = new ArrayList<>();
        DecimalScale units = units(costs, warnings);
        List<InstanceLink> links = IntStream.range(0, costs.size())
                .mapToObj(i -> link(table.rows().get(i), costs.get(i), units))
                .toList();
        if (links.stream().mapToLong(link -> link.rules().min()).sum() > MOST_DRIVES_IN_ALL) {
            throw text.refusal("the column min adds up to more than the limit of " + MOST_DRIVES_IN_ALL);
        }
        List<String> unused = IntStream.range(0, table.header().size())
                .filter(column ->
                        !used.get(column) && !table.header().get(column).isEmpty())
                .mapToObj(column -> InstanceText.shortened(table.header().get(column)))
                .toList();
        if (!unused.isEmpty()) {
            warnings.add("these columns are not used: " + LinkProblem.listed(unused) + ".");
        }
        long idleWindows = links.stream()
                .filter(link -> !link.required() && !link.rules().window().isAlways())
                .count();
        if (idleWindows > 0) {
            warnings.add(
                    "a window limits when a link is served, not when it is driven. So it has no effect on a link that"
                            + " is not required, and the file has " + idleWindows + " of those.");
        }
        warnings.addAll(text.doubtsAboutNames());
        return LinkProblem.postman(text.nodes(), links, units, warnings);
    }

    private Costs costs(EdgeRow row) {
        if (row.number(cost).signum() < 0 && !table.header().get(from).equals("source") && !row.has(reverseCost)) {
            throw row.refusal(cost, "which is negative");
        }
        NavigableMap<BigDecimal, BigDecimal> forward = byTime(row, cost, laterCosts);
        NavigableMap<BigDecimal, BigDecimal> backward = new TreeMap<>();
        if (!row.flag(directed)) {
            boolean own =
                    row.has(reverseCost) || laterReverseCosts.values().stream().anyMatch(row::has);
            backward = own ? byTime(row, row.has(reverseCost) ? reverseCost : cost, laterReverseCosts) : forward;
        }
        return forward.isEmpty() ? new Costs(true, backward, forward) : new Costs(false, forward, backward);
    }

    private static NavigableMap<BigDecimal, BigDecimal> byTime(
            EdgeRow row, int first, NavigableMap<BigDecimal, Integer> later) {
        NavigableMap<BigDecimal, BigDecimal> costs = new TreeMap<>();
        BigDecimal atFirst = row.number(first);
        if (atFirst.signum() >= 0) {
            costs.put(BigDecimal.ZERO, atFirst);
            later.forEach((time, column) -> {
                if (row.has(column)) {
                    costs.put(time, row.amount(column));
                }
            });
        }
        return costs;
    }

    /** As many decimals as the file has, unless the costs would then add up to more than the solver holds. */
    private DecimalScale units(List<Costs> costs, List<String> warnings) {
        List<BigDecimal> periods = Stream.of(
                        laterCosts.keySet().stream(),
                        laterReverseCosts.keySet().stream(),
                        table.rows().stream()
                                .filter(row -> row.has(windowStart))
                                .map(this::opens))
                .flatMap(times -> times)
                .toList();
        int needed = decimals(Stream.concat(costs.stream().flatMap(Costs::all), periods.stream()));
        BigDecimal total = costs.stream()
                .map(row -> row.all().reduce(BigDecimal.ZERO, BigDecimal::max))
                .reduce(periods.stream().reduce(BigDecimal.ZERO, BigDecimal::max), BigDecimal::add);
        int decimals = needed;
        while (total.movePointRight(decimals).compareTo(BigDecimal.valueOf(InstanceText.MAX_TOTAL_COST)) > 0) {
            decimals--;
        }
        int demandDecimals =
                decimals(table.rows().stream().filter(row -> row.has(demand)).map(row -> row.amount(demand)));
        int kept = decimals;
        if (costs.stream()
                        .flatMap(Costs::all)
                        .allMatch(each ->
                                each.signum() == 0 || each.stripTrailingZeros().scale() <= kept)
                && (kept == needed || periods.isEmpty())) {
            return new DecimalScale(kept, demandDecimals, List.of());
        }
        String unit = BigDecimal.ONE.movePointLeft(kept).toPlainString();
        if (!periods.isEmpty() || table.rows().stream().anyMatch(row -> row.has(deadline) || hasEnd(row))) {
            throw text.refusal("the times have too many digits to be held exactly. Round them to steps of " + unit);
        }
        warnings.add("the costs have too many digits to be held exactly, so the solver sees them in steps of " + unit
                + ". The answer's cost and bound are true for the costs as written.");
        return new DecimalScale(
                kept,
                demandDecimals,
                costs.stream()
                        .flatMap(row -> Stream.of(row.forward(), row.backward()))
                        .map(way -> way.getOrDefault(BigDecimal.ZERO, BigDecimal.ZERO))
                        .toList());
    }

    private static int decimals(Stream<BigDecimal> numbers) {
        return numbers.mapToInt(number -> number.stripTrailingZeros().scale()).reduce(0, Math::max);
    }

    private InstanceLink link(EdgeRow row, Costs costs, DecimalScale units) {
        if (!row.has(from) || !row.has(to)) {
            throw row.refusal("the row does not name both ends of its link");
        }
        int tail = text.node(row.text(from));
        int head = text.node(row.text(to));
        if (costs.forward().isEmpty()) {
            if (row.flag(required) || (row.has(min) && row.count(min, MOST_DRIVES) > 0)) {
                throw row.refusal("the link is required, but its costs close it in both directions");
            }
            return new InstanceLink(
                    tail, head, 0, InstanceLink.NO_WAY, 0, InstanceLink.AS_DRIVEN, InstanceLink.Rules.NO_ROAD);
        }
        TravelTimes forward = times(costs.forward(), units);
        TravelTimes backward = costs.backward().isEmpty() ? forward : times(costs.backward(), units);
        boolean steady = forward.periods().size() + backward.periods().size() == 2;
        return new InstanceLink(
                costs.turned() ? head : tail,
                costs.turned() ? tail : head,
                forward.least(),
                costs.backward().isEmpty() ? InstanceLink.NO_WAY : backward.least(),
                demand(row, units),
                InstanceLink.AS_DRIVEN,
                rules(row, units, steady ? List.of() : List.of(forward, backward)));
    }

    private long demand(EdgeRow row, DecimalScale units) {
        BigDecimal whole =
                row.has(demand) ? row.amount(demand).movePointRight(units.demandDecimals()) : BigDecimal.ZERO;
        if (whole.compareTo(LARGEST_DEMAND) > 0) {
            throw row.refusal(demand, "which has more than 12 digits at the column's number of decimals");
        }
        return whole.longValue();
    }

    private InstanceLink.Rules rules(EdgeRow row, DecimalScale units, List<TravelTimes> times) {
        int usually = required == EdgeTable.NO_COLUMN || row.flag(required) ? 1 : 0;
        int least = row.has(min) ? row.count(min, MOST_DRIVES) : usually;
        if (row.has(required) && (least > 0) != row.flag(required)) {
            throw row.refusal(min, "which contradicts the column required");
        }
        boolean unlimited = NO_LIMIT.matcher(row.text(max)).matches();
        int most = unlimited ? InstanceLink.UNLIMITED : row.count(max, LARGEST_COUNT);
        if (most < least) {
            throw row.refusal(max, "but the link must be driven at least " + least + (least == 1 ? " time" : " times"));
        }
        return new InstanceLink.Rules(
                least,
                most,
                row.has(priority) ? row.count(priority, LARGEST_COUNT) : InstanceLink.LAST_PRIORITY,
                row.has(deadline) ? whole(row.amount(deadline), units) : TimedProblem.NEVER,
                window(row, units),
                times);
    }

    /** Every time is a whole number of units, so an end that is rounded down allows the same services. */
    private TimeWindows window(EdgeRow row, DecimalScale units) {
        BigDecimal opens = row.has(windowStart) ? opens(row) : BigDecimal.ZERO;
        if (!hasEnd(row)) {
            return row.has(windowStart)
                    ? TimeWindows.between(whole(opens, units), TimeWindows.NEVER)
                    : TimeWindows.ALWAYS;
        }
        TimeWindows window = TimeWindows.between(whole(opens, units), whole(row.amount(windowEnd), units));
        if (window.isEmpty()) {
            throw row.refusal(
                    windowEnd,
                    "which leaves no time after the window's start at " + opens.toPlainString()
                            + ". For a window with no end, leave the cell empty");
        }
        return window;
    }

    private BigDecimal opens(EdgeRow row) {
        BigDecimal opens = row.amount(windowStart);
        if (opens.compareTo(BigDecimal.valueOf(InstanceText.MAX_TOTAL_COST)) > 0) {
            throw row.refusal(
                    windowStart,
                    "which is over the limit of " + InstanceText.MAX_TOTAL_COST
                            + ". Times count from when the vehicles leave, in the unit of the costs");
        }
        return opens;
    }

    private boolean hasEnd(EdgeRow row) {
        return row.has(windowEnd) && !NO_LIMIT.matcher(row.text(windowEnd)).matches();
    }

    private static TravelTimes times(NavigableMap<BigDecimal, BigDecimal> costs, DecimalScale units) {
        return new TravelTimes(costs.entrySet().stream()
                .map(step -> new TravelTimes.CostPeriod(
                        (int) whole(step.getKey(), units), (int) whole(step.getValue(), units)))
                .toList());
    }

    private static long whole(BigDecimal number, DecimalScale units) {
        return number.movePointRight(units.costDecimals())
                .setScale(0, RoundingMode.FLOOR)
                .min(BigDecimal.valueOf(TimedProblem.NEVER - 1))
                .longValue();
    }
}
