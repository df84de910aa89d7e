package dev.patina.internal;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The covariates of an asset that came from records. In a map that a user wrote, a name that a fit lacks is a mistake and
 * one that is left out is a choice. For the columns of records it is the other way round, and this type tells a fit so.
 */
public final class AssetCovariates extends AbstractMap<String, Object> implements Serializable {
    private static final long serialVersionUID = 1;

    private final String asset;
    private final Map<String, Object> values;
    private final Map<String, Object> added;

    /** An asset, as the reader of records sees it. */
    public interface Carrier<A> extends Serializable {
        /** A copy whose covariates so far count as columns of records. */
        A fromRecords();
    }

    /** The maps must be unmodifiable and serializable. */
    public AssetCovariates(String asset, Map<String, Object> recorded, Map<String, Object> added) {
        Map<String, Object> all = new TreeMap<>(recorded);
        all.putAll(added);
        this.asset = asset;
        this.values = Collections.unmodifiableMap(all);
        this.added = added;
    }

    /** Those that the user gave the asset afterwards. */
    public Map<String, Object> added() {
        return added;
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
