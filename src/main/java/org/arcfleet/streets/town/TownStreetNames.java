package org.arcfleet.streets.town;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Hands out street names, each once. */
final class TownStreetNames {
    private static final List<String> FIRST_WORDS = List.of(("Alder Heron Juniper Quarry Linden Foxglove Orchard Wren"
                    + " Hazel Meadow Birch Kestrel Clover Rowan Barley Finch Cedar Bramble Larch Plover Willow Thistle Maple"
                    + " Otter Aspen Heather Walnut Swallow Poplar Fern Spruce Badger Laurel Primrose Chestnut Lark Holly Sorrel"
                    + " Sycamore Curlew Elm Tansy Beech Osprey Hawthorn Teal Oak Yarrow Pine Robin Ash Marigold Tamarack Sandpiper"
                    + " Hemlock Bluebell Cherry Falcon Mulberry Trillium")
            .split(" ", -1));

    private final Set<String> used = new HashSet<>();
    private int count;

    /** The next name that ends in one of these words, such as "Lane". */
    String next(List<String> lastWords) {
        while (true) {
            String name = FIRST_WORDS.get(count % FIRST_WORDS.size()) + " "
                    + lastWords.get((count + count / FIRST_WORDS.size()) % lastWords.size());
            count++;
            if (used.add(name)) {
                return name;
            }
        }
    }
}
