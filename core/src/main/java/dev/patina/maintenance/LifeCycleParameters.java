package dev.patina.maintenance;

import dev.patina.internal.CopyOnWrite;
import dev.patina.internal.Lists;
import dev.patina.internal.Mistakes;
import dev.patina.internal.Require;
import dev.patina.internal.asset.AssetParameters;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The parameters of a life cycle: those of its asset model, with costs as the policy states them, and the discount rate. */
final class LifeCycleParameters {
    private static final String DISCOUNT_RATE = "discount rate";

    private final LifeCycle.Fields settings;
    private final AssetParameters asset;

    LifeCycleParameters(LifeCycle.Fields settings) {
        this.settings = settings;
        asset = new AssetParameters(
                new ModelResolver(settings.structures.get(0), settings.policy, 1).model(settings.sojourn));
    }

    Map<String, Double> values() {
        Map<String, Double> values = new LinkedHashMap<>(Map.of(DISCOUNT_RATE, settings.discountRate));
        values.putAll(asset.values());
        return Collections.unmodifiableMap(values);
    }

    LifeCycle.Fields with(Map<String, Double> changed) {
        return CopyOnWrite.changed(
                settings,
                copy -> changed.forEach((name, value) -> {
                    Mistakes.find("The life cycle", "parameter", name, values());
                    if (name.equals(DISCOUNT_RATE)) {
                        copy.discountRate = Require.discountRate(value);
                    } else {
                        copy.changes = Lists.plus(copy.changes, asset.change(name, value));
                    }
                }));
    }
}
