package dev.patina.internal;

import java.util.ArrayList;
import java.util.List;

/** Longer copies of immutable lists, for the settings that add one more of something. */
public final class Lists {
    private Lists() {}

    public static <T> List<T> plus(List<T> list, T added) {
        return plusAll(list, List.of(added));
    }

    public static <T> List<T> plusAll(List<T> list, List<? extends T> added) {
        List<T> longer = new ArrayList<>(list);
        longer.addAll(added);
        return List.copyOf(longer);
    }
}
