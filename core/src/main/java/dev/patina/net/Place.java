package dev.patina.net;

import dev.patina.internal.model.Formula;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A handle on a place. Handles are equal when their names are, so one measure serves every net that has the place.
 * Instances are immutable.
 */
public final class Place implements Serializable {
    private static final long serialVersionUID = 1;

    private final String name;

    Place(String name) {
        this.name = name;
    }

    /** The full name, with those of the subnets around it. */
    public String name() {
        return name;
    }

    /** The number of tokens in it. */
    public Expression tokens() {
        return new Expression(new Formula.Tokens(name));
    }

    /** Holds while it has a token. */
    public Guard marked() {
        return tokens().atLeast(1);
    }

    /** Holds while it has no token. */
    public Guard empty() {
        return tokens().below(1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Place that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
