package dev.patina.traffic.internal.model;

import java.io.Serializable;

/** A node. Its coordinates are NaN if it has none; routes may cross it only if {@code through}. */
public record Node(String name, double x, double y, boolean through) implements Serializable {}
