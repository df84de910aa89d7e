package dev.patina.calibration.records;

import dev.patina.PatinaException;
import dev.patina.internal.Require;
import dev.patina.internal.Text;
import dev.patina.internal.table.Cells;
import dev.patina.internal.table.DecimalMark;
import dev.patina.maintenance.RatedAsset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A column that describes assets. */
record Attribute(String name, DecimalMark mark) {
    static int indexOf(List<Attribute> attributes, String name) {
        int index = find(attributes, name);
        if (index >= 0) {
            return index;
        }
        List<String> names = attributes.stream().map(Attribute::name).toList();
        throw new PatinaException("The records have no attribute '" + name + "'"
                + (names.isEmpty() ? "" : ", only " + Text.quoted(names))
                + ". Name its column with attributes(...) when reading them.");
    }

    /** The position of the attribute with this very name, or else of one that differs only in spelling, or else -1. */
    static int find(List<Attribute> attributes, String name) {
        for (int i = 0; i < attributes.size(); i++) {
            if (attributes.get(i).name.equals(name)) {
                return i;
            }
        }
        return attributes.stream().map(a -> Cells.key(a.name)).toList().indexOf(Cells.key(name));
    }

    /** The values of an attribute that follows from the others, one for each stretch of their history. */
    static List<String> derived(Asset asset, String name, ToDoubleFunction<Asset> value) {
        List<String> values = new ArrayList<>();
        values.add(Text.exact(Require.finite(asset + ": the attribute '" + name + "'", value.applyAsDouble(asset))));
        for (int stretch = 1; stretch < asset.facts.attributes().size(); stretch++) {
            try {
                values.add(Text.exact(Require.finite(name, value.applyAsDouble(asset.during(stretch)))));
            } catch (PatinaException invalid) {
                values.add("");
            }
        }
        return values;
    }

    /** Gives an asset of an inventory this attribute: as a number if it is one, and otherwise as text. */
    RatedAsset describe(RatedAsset asset, String value) {
        double number;
        try {
            number = number(value);
        } catch (PatinaException ambiguous) {
            number = Double.NaN; // A fit that needs the number refuses the text for the same reason.
        }
        return Double.isNaN(number) ? asset.covariate(name, value) : asset.covariate(name, number);
    }

    double number(String value) {
        return mark.number(value, "Column '" + name + "'");
    }
}
