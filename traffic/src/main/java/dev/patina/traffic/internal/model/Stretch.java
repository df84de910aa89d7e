package dev.patina.traffic.internal.model;

import java.io.Serializable;

/** A part of a link, from and to a share of its length. */
public record Stretch(int link, double from, double to) implements Serializable {}
