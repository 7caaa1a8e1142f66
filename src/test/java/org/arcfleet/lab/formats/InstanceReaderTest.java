package org.arcfleet.lab.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.arcfleet.common.BadInputException;
import org.arcfleet.lab.timed.TravelTimes;
import org.arcfleet.lab.timed.TravelTimes.CostPeriod;
import org.arcfleet.solver.model.TimeWindows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InstanceReaderTest {
    private static final String CARP = """
            NOMBRE : tiny
            ARISTAS_REQ : 2
            ARISTAS_NOREQ : 1
            CAPACIDAD : 5
            LISTA_ARISTAS_REQ :
            ( 1, 2) coste 13 demanda 1
            ( 1, 2) coste 4 demanda 3
            LISTA_ARISTAS_NOREQ :
            ( 2, 3) coste 7
            DEPOSITO : 2
            """;
    private static final String NEARP = """
            #Vehicles:\t2
            Capacity:\t9
            Depot Node:\t1
            #Edges:\t1
            #Arcs:\t1
            #Required N:\t1

            ReN.\tDEMAND\tS. COST
            N2\t4\t1
            ReE.\tFrom N.\tTo N.\tT. COST\tDEMAND\tS. COST
            E1\t1\t2\t5\t3\t50
            ARC\tFROM N.\tTO N.\tT. COST
            NrA1\t2\t1\t6
            """;
    private static final String WINDY = """
            ARISTAS_REQ : 2
            LISTA_ARISTAS_REQ :
            (  1,  2)  coste  3  4
            (  1,  3)  coste  99999999  5
            LISTA_ARISTAS_NOREQ :
            (  2,  3)  coste  6  99999999
            COORDENADAS:
             1  10  20
            """;

    @Test
    void carpKeepsParallelLinksApart() {
        LinkProblem problem = read(CARP);
        assertThat(links(problem)).containsExactly("1-2 13/13 required", "1-2 4/4 required", "2-3 7/7");
        assertThat(problem.links()).extracting(InstanceLink::demand).containsExactly(1L, 3L, 0L);
        assertThat(problem.nodes().get(problem.depot())).isEqualTo("2");
        assertThat(problem.capacity()).isEqualTo(5);
    }

    @Test
    void mixedCarpHasArcsServiceCostsAndADumpingCost() {
        LinkProblem problem = read("""
                CAPACITY : 10
                DUMPING_COST : 300
                LIST_REQ_ARCS :
                ( 1, 2) serv_cost 27 trav_cost 3 demand 4
                LIST_NOREQ_EDGES :
                ( 2, 1) cost 5
                DEPOT : 1
                """);
        assertThat(links(problem)).containsExactly("1-2 3/-1 required", "2-1 5/5");
        assertThat(problem.links().get(0).serviceCost()).isEqualTo(27);
        assertThat(problem.routeCost()).isEqualTo(300);
    }

    @Test
    void nearpHasRequiredNodesAndLimitsTheRoutes() {
        LinkProblem problem = read(NEARP);
        assertThat(links(problem)).containsExactly("1-2 5/5 required", "2-1 6/-1");
        assertThat(problem.requiredNodes())
                .containsExactly(new LinkProblem.RequiredNode(problem.nodes().indexOf("2"), 4));
        assertThat(problem.maxRoutes()).isEqualTo(2);
    }

    @Test
    void aWindyFileBansDirections() {
        assertThat(links(read(WINDY))).containsExactly("1-2 3/4 required", "3-1 5/-1 required", "2-3 6/-1");
        assertThat(read(WINDY).isCapacitated()).isFalse();
    }

    @Test
    void refusesFilesThatWereCutShort() {
        assertRefused(CARP.replace("( 1, 2) coste 4 demanda 3\n", ""), "promises 2 required links, but there are 1");
        assertRefused(CARP.replace("DEPOSITO : 2", ""), "no line DEPOSITO");
        assertRefused(CARP.replace("4 demanda 3", "4"), "line 7");
        assertRefused(NEARP.replace("NrA1\t2\t1\t6", ""), "promises 2 edges and arcs");
        assertRefused(WINDY.replace("6  99999999", "6"), "line 6");
        assertRefused("", "no instance that can be read");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from,to,cost\nÅs,b,1.5\nb,Ås,0.25",
                "\uFEFFnode1,node2,trail,distance\r\nÅs,b,\"x, y\",1.50\r\nb,Ås,z,.25\r\n",
                "Streets\n\n From ; To ; Cost \nÅs;b;1,5\n;;\nb;Ås;0,25\n",
                "id\tsource\ttarget\tcost\n7\tÅs\tb\t15e-1\n8\tb\tÅs\t0.25"
            })
    void edgeListsReadAlikeInEachDialectAndEncoding(String text) {
        for (String charset : List.of("UTF-8", "UTF-16LE", "windows-1252")) {
            byte[] bytes =
                    (charset.startsWith("UTF") ? text : text.replace("\uFEFF", "")).getBytes(Charset.forName(charset));
            LinkProblem problem = InstanceReader.read(new InstanceText("file", bytes));
            assertThat(links(problem)).containsExactly("Ås-b 150/150 required", "b-Ås 25/25 required");
            assertThat(problem.units().cost(175)).isEqualByComparingTo("1.75");
        }
    }

    @Test
    void joinsTwoEncodingsOfAnAccentAndWarnsOfNamesThatLookAlike() {
        LinkProblem problem = read("from,to,cost\n\u00E9,pond,1\nPond,e\u0301,1");
        assertThat(problem.nodes()).containsExactly("é", "pond", "Pond");
        assertThat(problem.warnings()).singleElement().asString().contains("pond and Pond");
    }

    @Test
    void aNegativeCostOfPgRoutingIsNoRoad() {
        LinkProblem problem = read("source,target,cost,reverse_cost\n1,2,3,-1\n1,2,-1,4\n1,2,-1,-1\n1,2,5,6");
        assertThat(links(problem))
                .containsExactly("1-2 3/-1 required", "2-1 4/-1 required", "1-2 0/-1", "1-2 5/6 required");
        assertThat(problem.links().get(2).isRoad()).isFalse();
    }

    @Test
    void readsTheRulesOfALinkAndNamesUnusedColumns() {
        LinkProblem problem = read("from,to,cost,priority,min,max,deadline,cost@2.5,requried\na,b,4,2,2,3,9.99,1,0");
        var times = new TravelTimes(List.of(new CostPeriod(0, 40), new CostPeriod(25, 10)));
        assertThat(problem.links().get(0).rules())
                .isEqualTo(new InstanceLink.Rules(2, 3, 2, 99, TimeWindows.ALWAYS, List.of(times, times)));
        assertThat(problem.warnings()).containsExactly("these columns are not used: requried.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"window_start,window_end", "Earliest,Latest", "Window Start,TW-end"})
    void readsWindowsWithEitherSideOpen(String columns) {
        LinkProblem problem = read("from,to,cost,required," + columns
                + "\na,b,4,1,2.5,9.99\na,b,4,1,,7\na,b,4,1,3,inf\na,b,4,1,,\na,b,4,0,1,8");
        assertThat(problem.links())
                .filteredOn(InstanceLink::hasWindow)
                .extracting(link -> link.rules().window())
                .containsExactly(
                        TimeWindows.between(25, 99),
                        TimeWindows.between(0, 70),
                        TimeWindows.between(30, TimeWindows.NEVER));
        assertThat(problem.warnings()).singleElement().asString().contains("not required, and the file has 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            from,to/a,b                              | needs the columns from, to and cost
            from,to,cost                             | no row below the header
            from,to,cost,cost/a,b,1,2                | the column cost twice
            from,to,cost/a,b,1//a,b,far              | line 4: cost is "far"
            from,to,cost/a,b                         | line 2: cost is ""
            from,to,cost/a,b,-1                      | negative
            from,to,cost/a,b,1,5                     | the row has 4 cells
            from;to;cost/a;b;1,500                   | thousands or a fraction
            from,to,cost/a,,1                        | both ends
            from,to,cost/a,b,1/"a,b,1                | line 3: a quotation mark
            from,to,cost,directed/a,b,1,maybe        | neither true nor false
            from,to,cost,min,max/a,b,1,2,1           | at least 2 times
            from,to,cost,min,required/a,b,1,2,false  | contradicts
            from,to,cost,min/a,b,1,1.5               | not a whole number
            from,to,cost,cost@noon/a,b,1,2           | needs a time
            from,to,cost,latest/a,b,1,08:30          | line 2: latest is "08:30", which is not a number
            from,to,cost,earliest/a,b,1,-5           | line 2: earliest is "-5", which is negative
            from,to,cost,earliest/a,b,1,1700000000   | Times count from when the vehicles leave
            from,to,cost,opens,closes/a,b,1,9,4      | line 2: closes is "4", which leaves no time after the window's start at 9
            from,to,cost,latest/a,b,0.123456789012,4 | too many digits
            """)
    void refusesABadEdgeList(String lines, String message) {
        assertRefused(lines.replace('/', '\n'), message);
    }

    private static void assertRefused(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private static LinkProblem read(String text) {
        return InstanceReader.read(new InstanceText("file", text.getBytes(StandardCharsets.UTF_8)));
    }

    private static List<String> links(LinkProblem problem) {
        return problem.links().stream()
                .map(link ->
                        problem.nodes().get(link.from()) + "-" + problem.nodes().get(link.to()) + " " + link.cost()
                                + "/" + link.reverseCost() + (link.required() ? " required" : ""))
                .toList();
    }
}
