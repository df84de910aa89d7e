package dev.patina.internal;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;

/**
 * All the covariates of one asset. By this type a fit tells them from a map that a user wrote, in which a name that the
 * fit lacks is a mistake and one that is left out is a choice. For an asset it is the other way round.
 */
public final class AssetCovariates extends AbstractMap<String, Object> implements Serializable {
    private static final long serialVersionUID = 1;

    private final String asset;
    private final Map<String, Object> values;

    /** The values must be unmodifiable and serializable. */
    public AssetCovariates(String asset, Map<String, Object> values) {
        this.asset = asset;
        this.values = values;
    }

    /** The asset's id. */
    public String asset() {
        return asset;
    }

    @Override
    public Set<Entry<String, Object>> entrySet() {
        return values.entrySet();
    }
}
