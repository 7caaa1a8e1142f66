package org.arcfleet.streets.gis;

import org.locationtech.jts.geom.Coordinate;

/** A place where lines end or meet. Nodes that are merged all answer for one of them. */
final class Node {
    final String level;
    Coordinate at;

    /** How many line ends meet here. A line that passes through counts twice. */
    int arms;

    private Node parent = this;

    Node(Coordinate at, String level) {
        this.at = at;
        this.level = level;
    }

    Node root() {
        Node root = this;
        while (root.parent != root) {
            root.parent = root.parent.parent;
            root = root.parent;
        }
        return root;
    }

    /** The one with more arms keeps its place. */
    void merge(Node other) {
        Node keeps = root().arms >= other.root().arms ? root() : other.root();
        Node goes = keeps == root() ? other.root() : root();
        if (keeps != goes) {
            goes.parent = keeps;
            keeps.arms += goes.arms;
        }
    }
}
