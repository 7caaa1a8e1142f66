import com.graphhopper.GraphHopper;
import com.graphhopper.config.Profile;
import com.graphhopper.json.Statement;
import com.graphhopper.matching.MapMatching;
import com.graphhopper.matching.Observation;
import com.graphhopper.routing.ev.IntEncodedValue;
import com.graphhopper.util.CustomModel;
import com.graphhopper.util.EdgeIteratorState;
import com.graphhopper.util.PMap;
import com.graphhopper.util.shapes.GHPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Matches fixes.txt to map.osm with GraphHopper. It writes arcs.txt: the seconds taken, and then each track, way and direction. */
public class GraphHopperDriver {
    public static void main(String[] arguments) throws IOException {
        var car = new CustomModel()
                .addToPriority(Statement.If("!car_access", Statement.Op.MULTIPLY, "0"))
                .addToSpeed(Statement.If("true", Statement.Op.LIMIT, "30"));
        var hopper = new GraphHopper()
                .setOSMFile("map.osm")
                .setGraphHopperLocation("graph")
                .setEncodedValuesString("car_access, osm_way_id")
                .setMinNetworkSize(0)
                .setProfiles(new Profile("car").setCustomModel(car))
                .importOrLoad();
        Map<Integer, List<Observation>> tracks = new TreeMap<>();
        for (String line : Files.readAllLines(Path.of("fixes.txt"))) {
            String[] cells = line.split(" ");
            tracks.computeIfAbsent(Integer.parseInt(cells[0]), unused -> new ArrayList<>())
                    .add(new Observation(new GHPoint(Double.parseDouble(cells[2]), Double.parseDouble(cells[1]))));
        }
        match(hopper, tracks);
        long began = System.nanoTime();
        List<String> lines = match(hopper, tracks);
        lines.add(0, Double.toString((System.nanoTime() - began) / 1e9));
        Files.write(Path.of("arcs.txt"), lines);
    }

    private static List<String> match(GraphHopper hopper, Map<Integer, List<Observation>> tracks) {
        List<String> lines = new ArrayList<>();
        tracks.forEach((track, fixes) -> match(hopper, track, fixes, lines));
        return lines;
    }

    /** It refuses a whole track if one fix has no way to the next, so such a track is matched in halves. */
    private static void match(GraphHopper hopper, int track, List<Observation> fixes, List<String> lines) {
        IntEncodedValue way = hopper.getEncodingManager().getIntEncodedValue("osm_way_id");
        try {
            MapMatching matcher = MapMatching.fromGraphHopper(hopper, new PMap().putObject("profile", "car"));
            matcher.setMeasurementErrorSigma(10);
            for (var match : matcher.match(fixes).getEdgeMatches()) {
                EdgeIteratorState edge = match.getEdgeState();
                lines.add(track + " " + edge.get(way) + (edge.get(EdgeIteratorState.REVERSE_STATE) ? " 0" : " 1"));
            }
        } catch (IllegalArgumentException broken) {
            if (fixes.size() > 3) {
                match(hopper, track, fixes.subList(0, fixes.size() / 2), lines);
                match(hopper, track, fixes.subList(fixes.size() / 2, fixes.size()), lines);
            }
        }
    }
}
