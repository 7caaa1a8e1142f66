package org.arcfleet.streets.layers.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.linuxense.javadbf.DBFCharsetHelper;
import com.linuxense.javadbf.DBFReader;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.crs.CoordinateSystem;
import org.arcfleet.streets.layers.formats.SourceFile.Content;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The fields of a Shapefile, which are in its .dbf file. */
final class DbaseTable {
    private static final int LANGUAGE_DRIVER_AT = 29;

    /** No code page, and the two Western ones that programs write whatever the text is in. */
    private static final Set<Integer> UNTELLING_DRIVERS = Set.of(0, 0x03, 0x57);

    /** A date of zeros, which stands for none, comes out before this year. */
    private static final int FIRST_YEAR = 1000;

    private final byte[] table;
    private final SourceFile source;
    private final Optional<Charset> charset;

    /** The encoding is that of the option, or of the .cpg file, or of the table's own language driver. */
    DbaseTable(byte[] table, Optional<byte[]> codePage, SourceFile source) {
        this.table = table;
        this.source = source;
        charset = TextDecoding.named(source)
                .or(() -> codePage.flatMap(name -> TextDecoding.charset(new String(name, UTF_8))))
                .or(this::ofLanguageDriver);
    }

    private Optional<Charset> ofLanguageDriver() {
        int driver = table.length > LANGUAGE_DRIVER_AT ? Byte.toUnsignedInt(table[LANGUAGE_DRIVER_AT]) : 0;
        if (UNTELLING_DRIVERS.contains(driver)) {
            return Optional.empty();
        }
        // A program that rewrites the text as UTF-8 often leaves the byte as it was.
        int headerBytes = Math.min(
                table.length,
                Short.toUnsignedInt(
                        ByteBuffer.wrap(table).order(ByteOrder.LITTLE_ENDIAN).getShort(8)));
        return TextDecoding.isMostlyUtf8(new String(table, headerBytes, table.length - headerBytes, UTF_8))
                ? Optional.empty()
                : Optional.ofNullable(DBFCharsetHelper.getCharsetByByte(driver))
                        .filter(known -> !known.equals(ISO_8859_1));
    }

    /** Joins each row to its shape, and leaves out those that are marked as deleted. */
    Content with(List<Optional<Geometry>> shapes, @Nullable CoordinateSystem crs) {
        List<LayerRow> rows = new ArrayList<>();
        // Latin-1 hands the bytes over as they are.
        try (var reader = new DBFReader(new ByteArrayInputStream(table), ISO_8859_1, true)) {
            if (reader.getRecordCount() != shapes.size()) {
                throw source.refusal("has " + shapes.size() + " shapes, but " + reader.getRecordCount()
                        + " rows in its .dbf file. The files do not belong together");
            }
            // The first column says whether the row is deleted. Names are cut to ten letters, and so may repeat.
            List<String> fields = TableLayer.fieldsOf(IntStream.range(1, reader.getFieldCount())
                    .mapToObj(index -> text(reader.getField(index).getName()))
                    .toList());
            for (int index = 0; index < shapes.size(); index++) {
                source.countRow(fields.size());
                Object[] cells = requireNonNull(reader.nextRecord());
                Map<String, String> values = new LinkedHashMap<>();
                for (int column = 1; column < cells.length; column++) {
                    TextDecoding.put(values, fields.get(column - 1), text(cells[column]));
                }
                if (!Boolean.TRUE.equals(cells[0])) {
                    rows.add(LayerRow.feature(
                            index + 1, values, shapes.get(index).orElse(null)));
                }
            }
            return new Content("shapefile", crs, fields, rows);
        } catch (BadInputException refusal) {
            throw refusal;
        } catch (RuntimeException problem) {
            throw new BadInputException(
                    source.name + " has a .dbf file that is cut short or damaged, at feature " + (rows.size() + 1)
                            + ".",
                    problem);
        }
    }

    private String text(@Nullable Object cell) {
        if (cell instanceof String raw) {
            byte[] bytes = raw.getBytes(ISO_8859_1);
            return charset.map(known -> new String(bytes, known)).orElseGet(() -> TextDecoding.unmarked(bytes, source));
        }
        if (cell instanceof Date date) {
            LocalDate day = LocalDate.ofInstant(date.toInstant(), ZoneId.systemDefault());
            return day.getYear() < FIRST_YEAR ? "" : day.toString();
        }
        if (cell instanceof BigDecimal number) {
            return TextDecoding.of(number);
        }
        return cell == null || cell instanceof byte[] ? "" : cell.toString();
    }
}
