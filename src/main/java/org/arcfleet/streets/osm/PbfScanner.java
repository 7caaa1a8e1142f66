package org.arcfleet.streets.osm;

import com.google.protobuf.InvalidProtocolBufferException;
import crosby.binary.Fileformat;
import crosby.binary.Osmformat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Spelling;
import org.arcfleet.streets.LonLat;

/** Reads the blocks of a PBF file. It frames them itself, as the library's stream takes a cut file for a whole one. */
final class PbfScanner {
    // Both limits are the format's own.
    private static final int MAX_HEADER_BYTES = 64 << 10;
    private static final int MAX_BLOCK_BYTES = 32 << 20;

    private static final Set<String> KNOWN_FEATURES = Set.of(
            "OsmSchema-V0.6", "DenseNodes", "LocationsOnWays", "Has_Metadata", "Sort.Type_then_ID", "Sort.Geographic");
    private static final int LONGEST_TYPE = 200;
    private static final double NANODEGREES = 1e9;

    private final String name;
    private final UnpackLimit limit;
    private final OsmVisitor visitor;
    private long blockStart;
    private long position;
    private Osmformat.PrimitiveBlock block = Osmformat.PrimitiveBlock.getDefaultInstance();
    private String[] strings = new String[0];

    PbfScanner(String name, UnpackLimit limit, OsmVisitor visitor) {
        this.name = name;
        this.limit = limit;
        this.visitor = visitor;
    }

    void scan(InputStream in) throws IOException {
        for (int first = in.read(); first >= 0; first = in.read()) {
            blockStart = position++;
            int headerSize =
                    ByteBuffer.allocate(4).put((byte) first).put(read(in, 3, 3)).getInt(0);
            try {
                var header = Fileformat.BlobHeader.parseFrom(read(in, headerSize, MAX_HEADER_BYTES));
                var blob = Fileformat.Blob.parseFrom(read(in, header.getDatasize(), MAX_BLOCK_BYTES));
                switch (header.getType()) {
                    case "OSMHeader" -> checkFeatures(Osmformat.HeaderBlock.parseFrom(unpack(blob)));
                    case "OSMData" -> visit(Osmformat.PrimitiveBlock.parseFrom(unpack(blob)));
                    default -> skip(header.getType());
                }
            } catch (InvalidProtocolBufferException | IndexOutOfBoundsException e) {
                // An index is out of bounds when a block's parallel lists or its string table do not fit together.
                throw corrupt();
            }
        }
    }

    private byte[] read(InputStream in, int size, int maxSize) throws IOException {
        if (size < 0 || size > maxSize) {
            throw corrupt();
        }
        byte[] bytes = in.readNBytes(size);
        if (bytes.length < size) {
            throw DamagedFile.truncated(name, "it ends in the middle of " + thisBlock());
        }
        position += size;
        limit.count(size);
        return bytes;
    }

    /** A reader is to skip the types that it does not know. One that is nearly a known type is that, damaged. */
    private void skip(String type) {
        if (type.length() > LONGEST_TYPE
                || Stream.of("OSMHeader", "OSMData").anyMatch(known -> Spelling.edits(type, known) <= 2)) {
            throw corrupt();
        }
        visitor.unknownBlock(type);
    }

    private byte[] unpack(Fileformat.Blob blob) {
        if (blob.hasRaw()) {
            return blob.getRaw().toByteArray();
        }
        int size = blob.getRawSize();
        if (size < 0 || size > MAX_BLOCK_BYTES) {
            throw corrupt();
        }
        limit.count(size);
        try (InputStream in = unpacking(blob)) {
            byte[] bytes = new byte[size];
            if (in.readNBytes(bytes, 0, size) != size || in.read() >= 0) {
                throw corrupt();
            }
            return bytes;
        } catch (IOException | IllegalArgumentException problem) {
            throw corrupt();
        }
    }

    private InputStream unpacking(Fileformat.Blob blob) throws IOException {
        return switch (blob.getDataCase()) {
            case ZLIB_DATA -> new InflaterInputStream(blob.getZlibData().newInput());
            case LZ4_DATA -> new BlockLZ4CompressorInputStream(blob.getLz4Data().newInput());
            case ZSTD_DATA -> new ZstdCompressorInputStream(blob.getZstdData().newInput());
            case RAW, DATA_NOT_SET -> throw corrupt();
            default ->
                throw new BadInputException(
                        name + " is compressed with LZMA or bzip2. Convert it with 'osmium cat -o map.osm.pbf'.");
        };
    }

    private void checkFeatures(Osmformat.HeaderBlock header) {
        for (String feature : header.getRequiredFeaturesList()) {
            if (!KNOWN_FEATURES.contains(feature)) {
                throw new BadInputException(name + " needs the PBF feature " + feature
                        + ", which is not supported. Use a plain extract, without history.");
            }
        }
    }

    private void visit(Osmformat.PrimitiveBlock next) {
        block = next;
        strings = new String[block.getStringtable().getSCount()];
        for (Osmformat.PrimitiveGroup group : block.getPrimitivegroupList()) {
            if (visitor.wantsWaysAndRelations()) {
                group.getWaysList().forEach(this::visit);
                group.getRelationsList().forEach(this::visit);
            } else {
                visit(group.getDense());
                group.getNodesList().forEach(this::visit);
                group.getWaysList().forEach(this::visitPlaces);
            }
        }
    }

    private void visit(Osmformat.DenseNodes dense) {
        long id = 0;
        long lon = 0;
        long lat = 0;
        int tag = 0;
        for (int i = 0; i < dense.getIdCount(); i++) {
            id += dense.getId(i);
            lon += dense.getLon(i);
            lat += dense.getLat(i);
            boolean wanted = visitor.wantsNode(id);
            boolean house = hasHouseNumber(dense, tag);
            Map<String, String> tags = Map.of();
            for (; tag < dense.getKeysValsCount() && dense.getKeysVals(tag) != 0; tag += 2) {
                if (wanted || house) {
                    tags = tags.isEmpty() ? new HashMap<>() : tags;
                    tags.put(string(dense.getKeysVals(tag)), string(dense.getKeysVals(tag + 1)));
                }
            }
            tag++;
            if (wanted) {
                visitor.node(id, place(id, lon, lat), tags);
            }
            if (house) {
                visitor.house(degrees(lon, lat), tags);
            }
        }
    }

    private boolean hasHouseNumber(Osmformat.DenseNodes dense, int firstTag) {
        for (int tag = firstTag; tag < dense.getKeysValsCount() && dense.getKeysVals(tag) != 0; tag += 2) {
            if (string(dense.getKeysVals(tag)).equals(HouseTags.NUMBER)) {
                return true;
            }
        }
        return false;
    }

    private void visit(Osmformat.Node node) {
        visitor.house(degrees(node.getLon(), node.getLat()), tags(node.getKeysList(), node.getValsList()));
        if (visitor.wantsNode(node.getId())) {
            visitor.node(
                    node.getId(),
                    place(node.getId(), node.getLon(), node.getLat()),
                    tags(node.getKeysList(), node.getValsList()));
        }
    }

    private void visit(Osmformat.Way way) {
        long[] nodes = new long[way.getRefsCount()];
        long node = 0;
        for (int i = 0; i < nodes.length; i++) {
            node += way.getRefs(i);
            nodes[i] = node;
        }
        visitor.way(way.getId(), nodes, tags(way.getKeysList(), way.getValsList()));
    }

    /** With the feature LocationsOnWays, a way holds the places of its nodes. One that is not known is off the Earth. */
    private void visitPlaces(Osmformat.Way way) {
        long node = 0;
        long lon = 0;
        long lat = 0;
        for (int i = 0; i < way.getLonCount(); i++) {
            node += way.getRefs(i);
            lon += way.getLon(i);
            lat += way.getLat(i);
            if (visitor.wantsNode(node) && degrees(lon, lat).onEarth()) {
                visitor.node(node, degrees(lon, lat), Map.of());
            }
        }
    }

    private void visit(Osmformat.Relation relation) {
        List<OsmVisitor.RelationMember> members = new ArrayList<>();
        long id = 0;
        for (int i = 0; i < relation.getMemidsCount(); i++) {
            id += relation.getMemids(i);
            var type = relation.getTypes(i);
            if (type != Osmformat.Relation.MemberType.RELATION) {
                members.add(new OsmVisitor.RelationMember(
                        type == Osmformat.Relation.MemberType.WAY, id, string(relation.getRolesSid(i))));
            }
        }
        visitor.relation(relation.getId(), members, tags(relation.getKeysList(), relation.getValsList()));
    }

    private LonLat degrees(long lon, long lat) {
        return new LonLat(
                (block.getLonOffset() + block.getGranularity() * lon) / NANODEGREES,
                (block.getLatOffset() + block.getGranularity() * lat) / NANODEGREES);
    }

    private LonLat place(long id, long lon, long lat) {
        LonLat place = degrees(lon, lat);
        if (!place.onEarth()) {
            throw DamagedFile.corrupt(name, "node " + id + " lies at " + place + ", which is not on Earth");
        }
        return place;
    }

    private Map<String, String> tags(List<Integer> keys, List<Integer> values) {
        Map<String, String> tags = new HashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            tags.put(string(keys.get(i)), string(values.get(i)));
        }
        return tags;
    }

    private String string(int index) {
        if (strings[index] == null) {
            strings[index] = block.getStringtable().getS(index).toStringUtf8();
        }
        return strings[index];
    }

    private BadInputException corrupt() {
        return DamagedFile.corrupt(name, thisBlock() + " cannot be decoded");
    }

    private String thisBlock() {
        return String.format(Locale.ROOT, "the block that starts at byte %,d", blockStart);
    }
}
