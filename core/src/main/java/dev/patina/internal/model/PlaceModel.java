package dev.patina.internal.model;

import java.io.Serializable;

/** A place and its first tokens. */
public record PlaceModel(String name, int tokens, int capacity) implements Serializable {
    public static final int UNBOUNDED = Integer.MAX_VALUE;
}
