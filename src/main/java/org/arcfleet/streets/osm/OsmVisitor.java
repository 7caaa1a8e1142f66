package org.arcfleet.streets.osm;

import java.util.List;
import java.util.Map;
import org.arcfleet.streets.LonLat;

/** Hears the objects of a file in the order in which they come. One pass wants either nodes or all the rest. */
interface OsmVisitor {
    /** A relation's member. {@code way} is false for a node; members that are relations are left out. */
    record RelationMember(boolean way, long id, String role) {}

    boolean wantsWaysAndRelations();

    /** The program that has written the file, if it says. */
    default void generator(String name) {}

    default boolean wantsNode(long id) {
        return false;
    }

    default void node(long id, LonLat at, Map<String, String> tags) {}

    /** Any node with a house number, wanted or not. */
    default void house(LonLat at, Map<String, String> tags) {}

    /** A block of a type that the format leaves to other programs. */
    default void unknownBlock(String type) {}

    default void way(long id, long[] nodes, Map<String, String> tags) {}

    default void relation(long id, List<RelationMember> members, Map<String, String> tags) {}
}
