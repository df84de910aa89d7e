package dev.patina.calibration.records;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.DecimalMark;
import java.util.List;

/** A column that describes assets. */
record Attribute(String name, DecimalMark mark) {
    static int indexOf(List<Attribute> attributes, String name) {
        for (int i = 0; i < attributes.size(); i++) {
            if (attributes.get(i).name.equals(name)
                    || Cells.key(attributes.get(i).name).equals(Cells.key(name))) {
                return i;
            }
        }
        throw new PatinaException("The records have no attribute '" + name + "'"
                + (attributes.isEmpty()
                        ? ""
                        : ", only "
                                + Text.quoted(
                                        attributes.stream().map(Attribute::name).toList()))
                + ". Name its column with attributes(...) when reading them.");
    }

    double number(String value) {
        return mark.number(value, "Column '" + name + "'");
    }
}
