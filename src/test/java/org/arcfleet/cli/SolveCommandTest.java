package org.arcfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.stream.Stream;
import org.arcfleet.SharedData;
import org.arcfleet.cli.bench.AnswerCheck;
import org.arcfleet.lab.formats.InstanceReader;
import org.arcfleet.lab.methods.SolveMethod;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
    private static final String PATH = "from,to,cost/a,b,1/b,c,2/c,d,4";

    @TempDir
    private Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @ParameterizedTest
    @CsvSource({
        "tours/edgelist_seven_bridges.csv, auto, 39, true",
        "tours/edgelist_sleeping_giant.csv, auto, 32.12, true",
        "tours/edgelist_sleeping_giant.csv, rural-branch, 32.12, true",
        "tours/pearn-chou-1.csv, auto, 210, true",
        "tours/pearn-chou-2.csv, auto, 410, true",
        "tours/pearn-chou-3.csv, auto, 406, true",
        "tours/pearn-chou-1.csv, improved-mixed-1, 210, false",
        "tours/pearn-chou-2.csv, improved-mixed-1, 410, false",
        "tours/pearn-chou-3.csv, improved-mixed-2, 406, false",
        "benchmarks/mcpp/MB0565, auto, 82927, true",
        "benchmarks/urpp/UR552, auto, 20097, true"
    })
    void reachesThePublishedOptimum(String file, String method, String cost, boolean proven) throws Exception {
        JsonNode answer = checked(SharedData.file("data/" + file), "--method", method);
        assertThat(answer.get("cost").asText()).isEqualTo(cost);
        assertThat(answer.get("optimal").asBoolean()).isEqualTo(proven);
        assertThat(answer.get("lowerBound").isNull()).isNotEqualTo(proven);
    }

    @ParameterizedTest
    @CsvSource({
        "benchmarks/gdb/gdb1.dat, auto",
        "benchmarks/egl/egl-e1-A.dat, path-scanning",
        "benchmarks/lpr/Lpr-b-02.txt, augment-merge",
        "benchmarks/bhw/BHW1.dat, tour-splitting",
        "benchmarks/lpr/Lpr-a-01.txt, auto",
        "benchmarks/bhw/BHW1.dat, auto",
        "benchmarks/wrpp/B452, search",
        "tours/edgelist_sleeping_giant.csv, search"
    })
    void theFleetSearchTakesEveryFormat(String file, String method) throws Exception {
        assertThat(checked(SharedData.file("data/" + file), "--method", method)
                        .get("method")
                        .asText())
                .isEqualTo(method.equals("auto") ? "search" : method);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from,to,cost/a,b,1/b,c,2/c,d,4                         | --seed 1                 | 14 | a=b=c=d-c-b-a
            from,to,cost/a,b,1/b,c,2/c,d,4                         | --start b --open         | 8  | b=a-b=c=d
            from,to,cost/a,b,1/b,c,2/c,d,4                         | --start d --end b        | 8  | d=c=b=a-b
            from,to,cost,required/a,b,1,1/b,c,2,0                  | --visit c                | 6  | a=b-c*-b-a
            from,to,cost,priority/a,b,1,2/b,c,2,1                  | --start a                | 6  | a-b=c-b=a
            from,to,cost,deadline/a,b,1,/a,c,2,2                   | --start a                | 6  | a=c-a=b-a
            from,to,cost,cost@3,directed/a,b,1,,true/b,a,50,2,true | --seed 1                 | 5  | a=b=a
            from,to,cost,demand/a,b,1,0.5/a,b,2,0.5                | --depot a --capacity 0.9 | 5  | Routes       2
            """)
    void answersWhatIsAsked(String lines, String options, int cost, String route) throws IOException {
        assertThat(solve(file(lines), options.split(" "))).as(err.toString()).isZero();
        assertThat(out.toString()).containsPattern("Cost +" + cost + "\\s").contains(route);
    }

    /** The far spur is cheapest on the days of the link before it, and the other spur fits on no day with both. */
    @Test
    void aPeriodicFileGetsTheFewestVehiclesAndThenTheLeastCost() throws Exception {
        Path file = Files.writeString(folder.resolve("week.txt"), """
            nbarcs=7
            nbtasks=3
            capacity=14
            Depot=1
             arc=1, From=1, to=1, Qty=-1, Trav=0, Col= 0, inv=1; freq= 5
             arc=2, From=1, to=2, Qty=1, Trav=10, Col= 10, inv=3; freq= 2
             arc=3, From=2, to=1, Qty=1, Trav=10, Col= 10, inv=2; freq= 2
             arc=4, From=2, to=3, Qty=1, Trav=1, Col= 1, inv=5; freq= 1
             arc=5, From=3, to=2, Qty=1, Trav=1, Col= 1, inv=4; freq= 1
             arc=6, From=2, to=4, Qty=2, Trav=2, Col= 2, inv=7; freq= 1
             arc=7, From=4, to=2, Qty=2, Trav=2, Col= 2, inv=6; freq= 1
            """);
        JsonNode answer = checked(file);
        assertThat(answer.get("vehicles").asInt()).isEqualTo(1);
        assertThat(answer.get("cost").asInt()).isEqualTo(20 + 22 + 24);
    }

    @Test
    void theManualHoldsTheRotationOfItsExample() throws IOException {
        assertThat(run("rotate", "examples/timetable.csv", "--bases", "Hub", "--turn", "30m", "--iterations", "1"))
                .as(err.toString())
                .isZero();

        assertThat(Files.readString(Path.of("docs/reference/rotate.md"))).contains(out.toString());
    }

    /** One truck from each end serves its own link. Two from the middle, where the longest counts, take one side each. */
    @Test
    void severalDepotsAndTheLongestRouteHaveFlags() throws IOException {
        Path file = file("from,to,cost,required,demand/a,b,1,1,1/b,c,10,0,/c,d,2,1,1");

        solve(file, "--depots", "a,d", "--capacity", "2", "--json");
        solve(file, "--depot", "b", "--vehicles", "2", "--objective", "longest");

        assertThat(out.toString())
                .containsSubsequence("\"cost\":6,", "\"depot\":\"a\"", "\"depot\":\"d\"", "Cost         24 (optimal)");
    }

    @Test
    void aTimedAnswerShowsItsWait() throws IOException {
        solve(file("from,to,cost,cost@3,directed/a,b,1,,true/b,a,50,2,true"), "--json");
        assertThat(out.toString()).contains("\"depart\":0,\"arrive\":1", "\"depart\":3,\"arrive\":5");
    }

    /** The far link is due first, so the near one is driven, and served on the way back once it opens. */
    @ParameterizedTest
    @CsvSource({"auto, column-generation", "search, search"})
    void aWindowIsWaitedForAtNoCost(String asked, String used) throws Exception {
        Path file = file("from,to,cost,window_start,window_end/a,b,1,20,30/b,c,2.5,,4");
        JsonNode answer = checked(file, "--method", asked);
        assertThat(out.toString())
                .contains("\"cost\":7,", "\"method\":\"" + used, "\"serve\":true,\"depart\":20,\"arrive\":21");
        JsonNode early = answer.deepCopy();
        ((ObjectNode) early.at("/routes/0/steps/3")).put("depart", 6).put("arrive", 7);
        assertThatThrownBy(() -> AnswerCheck.verify(InstanceReader.read(file), early))
                .hasMessage("link 0 is served outside its window");
    }

    /**
     * Three spurs of length 1 lie beyond a road of 10, and no two of their demands fit in one truck. Three trips take 22
     * each. Two trips that share a spur take 24 each.
     */
    @Test
    void splittingSavesATrip() throws IOException {
        Path file = file("from,to,cost,required,demand/yard,x,10,0,/x,a,1,1,0.4/x,b,1,1,0.4/x,c,1,1,0.4");
        solve(file, "--depot", "yard", "--capacity", "0.6", "--method", "column-generation");
        solve(file, "--depot", "yard", "--capacity", "0.6", "--split");
        solve(file, "--depot", "yard", "--capacity", "0.6", "--split", "--json");
        assertThat(out.toString())
                .containsSubsequence(
                        "66 (optimal)", "Routes       3", "48 (optimal)", "Routes       2", "(0.2)", "\"amount\":0.2");
    }

    @Test
    void theDocsHoldTheCostsOfTheExampleWithWindows() throws IOException {
        Path example = Path.of("examples", "windows.csv");
        assertThat(solve(example, "--depot", "yard", "--capacity", "4")).isZero();
        assertThat(solve(example, "--depot", "yard", "--capacity", "4", "--split"))
                .isZero();
        assertThat(Files.readString(Path.of("docs/internals/column-generation.md")))
                .contains(Files.readString(example))
                .containsSubsequence(out.toString()
                        .lines()
                        .filter(line -> line.startsWith("Cost"))
                        .toList());
    }

    @Test
    void columnGenerationStatesItsLimit() throws IOException {
        assertThat(solve(file("from,to,cost,latest" + "/a,b,1,999".repeat(201)), "--method", "column-generation"))
                .isEqualTo(2);
        assertThat(err.toString())
                .contains("at most 200 required links and nodes, but there are 201. The method search does");
    }

    @Test
    void everyOtherMethodRefusesWindows() throws IOException {
        Path file = file("from,to,cost,latest/a,b,1,5");
        for (SolveMethod method :
                EnumSet.complementOf(EnumSet.of(SolveMethod.AUTO, SolveMethod.SEARCH, SolveMethod.COLUMN_GENERATION))) {
            assertThat(solve(file, "--method", method.toString())).isEqualTo(2);
            assertThat(err.toString())
                    .contains(method + " does not fit this instance: it needs no windows, but link 0");
        }
    }

    @Test
    void costsWithTooManyDigitsKeepATrueCostAndBound() throws Exception {
        JsonNode answer = checked(file("from,to,cost/a,b,0.12345678901234/b,a,2.5"));
        assertThat(out.toString()).contains("\"cost\":2.62345678901234,\"lowerBound\":2.6234567,");
        assertThat(answer.get("optimal").asBoolean()).isFalse();
        assertThat(err.toString()).contains("steps of 0.0000001");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from,to,cost/a,b,1/b,c,1/x,y,1                            | --seed 1          | cannot be reached from node a: link 2 (x, y)
            from,to,cost,directed/a,b,1,0/b,c,1,1                     | --seed 1          | cannot be left for the rest of the tour: link 1 (b, c)
            from,to,cost/a,b,1/b,c,1/x,y,1                            | --open            | cannot be reached from node a: link 2 (x, y)
            from,to,cost,max/a,b,1,1/b,c,1,                           | --seed 1          | The cut around node a has link 0 (a, b). A tour must cross it an even
            from,to,cost,directed,max/a,b,1,1,/a,b,1,1,/b,a,1,1,1     | --seed 1          | The cut around node b has link 0 (a, b), link 1 (a, b), link 2 (b, a)
            from,to,cost,deadline/a,b,1,1/a,c,2,2                     | --seed 1          | No order meets every deadline
            from,to,cost/a,b,1                                        | --method directed | but link 0 (a, b) is two-way. The method undirected does
            from,to,cost/a,b,1                                        | --method even-mixed | node a has an odd number
            from,to,cost/a,b,1                                        | --method best     | The methods are: auto, undirected
            from,to,cost/a,b,1                                        | --start z         | the file has no node "z"
            from,to,cost/a,b,1                                        | --capacity 3      | needs a column demand
            from,to,cost,latest/a,b,3,/b,c,2,4                        | --seed 1          | link 1 (b, c) is done at 5 but due at 4
            from,to,cost,latest/a,b,3,3/a,c,3,3                       | --seed 1          | has no solution with one route and every window kept
            from,to,cost,latest/a,b,3,3/a,c,3,3                       | --method search   | though there may be one
            from,to,cost,latest,deadline/a,b,3,5,5                    | --seed 1          | link 0 (a, b) has a deadline
            from,to,cost,demand/a,b,1,5                               | --split           | needs --capacity
            from,to,cost,demand/a,b,1,5    | --split --depot a --capacity 2 --method search | but --split is given
            from,to,cost,demand/a,b,1,5    | --split --depot a --capacity 2.5               | more decimals than the demands
            from,to,cost,demand/a,b,1,501  | --split --depot a --capacity 100               | 501 parts, over the limit of 200
            """)
    void refusesWithTheReason(String lines, String options, String reason) throws IOException {
        assertThat(solve(file(lines), options.split(" "))).isEqualTo(2);
        assertThat(err.toString()).contains(reason);
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void theBenchmarksCheckFindsFaults() throws Exception {
        Path file = file(PATH);
        JsonNode answer = checked(file);
        ObjectNode cheaper = ((ObjectNode) answer.deepCopy()).put("cost", 13);
        JsonNode broken = answer.deepCopy();
        ((ArrayNode) broken.at("/routes/0/steps")).remove(3);
        JsonNode idle = answer.deepCopy();
        ((ObjectNode) idle.at("/routes/0/steps/0")).put("serve", false);
        assertThatThrownBy(() -> AnswerCheck.verify(InstanceReader.read(file), cheaper))
                .hasMessage("the routes cost 14");
        assertThatThrownBy(() -> AnswerCheck.verify(InstanceReader.read(file), broken))
                .hasMessageContaining("jumps");
        assertThatThrownBy(() -> AnswerCheck.verify(InstanceReader.read(file), idle))
                .hasMessage("link 0 is not served");
    }

    @Test
    void theBenchmarkRunsASetAndFailsOnAMissingFile() throws IOException {
        file(PATH);
        Path list = Files.writeString(
                folder.resolve("list.csv"),
                "set,instance,file,best_known\ntiny,path,edges.csv,14\nlost,gone,gone.csv,\n");
        assertThat(run("bench", "set", list.toString(), "tiny", "go*")).isEqualTo(1);
        assertThat(out.toString())
                .contains("| path | 1 | 14 | 14 | 0.000% | 14 | 0.000% |", "| tiny | 1 | 1 |", "does not exist");
    }

    @Test
    void theBenchmarkFailsOnABoundAboveTheBestKnownCost() throws IOException {
        file(PATH);
        Path list =
                Files.writeString(folder.resolve("list.csv"), "set,instance,file,best_known\ntiny,path,edges.csv,13\n");
        assertThat(run("bench", "set", list.toString(), "tiny", "--method", "column-generation"))
                .isEqualTo(1);
        assertThat(out.toString()).contains("FAULT: the bound 14 is above the best known cost");
    }

    /** The stand-in serves both edges on one route when it is given time, and forgets one when it is not. */
    @ParameterizedTest
    @CsvSource({"30s, '| 10 | 10 | 0.000% | 0.000% |'", "0.1s, FAULT: required edge 2 is not served"})
    void theBenchmarkRecomputesWhatAPeerAnswers(String time, String expected) throws IOException {
        Files.writeString(folder.resolve("road.dat"), """
                NOMBRE : road
                VERTICES : 3
                ARISTAS_REQ : 2
                ARISTAS_NOREQ : 0
                CAPACIDAD : 5
                LISTA_ARISTAS_REQ :
                ( 0, 1) coste 2 demanda 1
                ( 1, 2) coste 3 demanda 1
                DEPOSITO : 0
                """);
        Path peer = Files.writeString(folder.resolve("peer"), """
                #!/bin/sh
                grep -q '( 2, 3) coste 3' "$1" || exit 1
                if [ "$5" = 0 ]; then echo '(S 1,1,2)'; else echo '(S 2,3,2) (S 1,2,1)'; fi > "$9"
                """);
        assertThat(peer.toFile().setExecutable(true)).isTrue();
        Path list =
                Files.writeString(folder.resolve("list.csv"), "set,instance,file,best_known\ntiny,road,road.dat,10\n");
        assertThat(run("bench", "set", list.toString(), "tiny", "--peer", peer.toString(), "--peer-time", time))
                .isZero();
        assertThat(out.toString()).contains(expected);
    }

    @Test
    void theCapacityCutsComeNearTheOptimum() throws Exception {
        JsonNode answer = checked(SharedData.file("data/benchmarks/egl/egl-e1-A.dat"));
        assertThat(answer.get("lowerBound").asInt()).isBetween(3500, 3548);
    }

    @Test
    void theGridBenchmarkAgreesWithJGraphT() {
        assertThat(run("bench", "grid", "--sizes", "8")).isZero();
        assertThat(out.toString()).containsPattern("\\| (\\d+) \\| yes \\|[^|]*\\|[^|]*\\| \\1 \\|");
    }

    @Test
    void theDocsHoldTheTableThatTheMixedBenchmarkPrints() throws IOException {
        assertThat(run("bench", "mixed")).isZero();
        assertThat(out.toString().lines()).hasSize(14);
        assertThat(Files.readString(Path.of("docs/internals/postman.md"))).contains(out.toString());
    }

    /** The answer, once it has passed the benchmark's check and, on a shared file, the outside one. */
    private JsonNode checked(Path file, String... options) throws Exception {
        assertThat(solve(
                        file,
                        Stream.concat(Stream.of("--json"), Stream.of(options)).toArray(String[]::new)))
                .as(err.toString())
                .isZero();
        JsonNode answer = new ObjectMapper().readTree(out.toString());
        AnswerCheck.verify(InstanceReader.read(file), answer);
        if (!file.startsWith(folder)) {
            Path saved = Files.writeString(folder.resolve("answer.json"), out.toString());
            Process check = new ProcessBuilder(
                            SharedData.file("tools/check-solution").toString(), file.toString(), saved.toString())
                    .redirectErrorStream(true)
                    .start();
            String said = new String(check.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(check.waitFor()).as(said).isZero();
        }
        return answer;
    }

    private Path file(String lines) throws IOException {
        return Files.writeString(folder.resolve("edges.csv"), lines.replace('/', '\n'));
    }

    private int solve(Path file, String... options) {
        return run(Stream.concat(Stream.of("solve", file.toString(), "--iterations", "500"), Stream.of(options))
                .toArray(String[]::new));
    }

    private int run(String... arguments) {
        return Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
    }
}
