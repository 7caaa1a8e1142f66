package org.arcfleet.streets.gis;

import org.locationtech.jts.geom.Coordinate;

/** A place where lines end or meet. Nodes that are merged all answer for one of them. */
final class LineNode {
    final String level;
    Coordinate at;

    /** How many line ends meet here. A line that passes through counts twice. */
    int arms;

    private LineNode parent = this;

    LineNode(Coordinate at, String level) {
        this.at = at;
        this.level = level;
    }

    LineNode root() {
        LineNode root = this;
        while (root.parent != root) {
            root.parent = root.parent.parent;
            root = root.parent;
        }
        return root;
    }

    /** The one with more arms keeps its place. */
    void merge(LineNode other) {
        LineNode keeps = root().arms >= other.root().arms ? root() : other.root();
        LineNode goes = keeps == root() ? other.root() : root();
        if (keeps != goes) {
            goes.parent = keeps;
            keeps.arms += goes.arms;
        }
    }
}
