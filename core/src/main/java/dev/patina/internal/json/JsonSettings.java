package dev.patina.internal.json;

import dev.patina.internal.Lists;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The optional settings of an immutable value, each with its key and the ways to write and to apply it. One that has its
 * default is not written. They are read through the value's own methods, so they meet the same checks as in code.
 */
public final class JsonSettings<T> {
    private final List<Setting<T>> settings;

    private record Setting<T>(String key, Function<T, @Nullable Object> write, BiFunction<T, Json, T> apply) {}

    private JsonSettings(List<Setting<T>> settings) {
        this.settings = settings;
    }

    public static <T> JsonSettings<T> none() {
        return new JsonSettings<>(List.of());
    }

    public JsonSettings<T> value(String key, Function<T, @Nullable Object> write, BiFunction<T, Json, T> apply) {
        return new JsonSettings<>(Lists.plus(settings, new Setting<>(key, write, apply)));
    }

    public JsonSettings<T> flag(String key, Predicate<T> set, UnaryOperator<T> apply) {
        return value(key, set::test, (value, json) -> json.flag() ? apply.apply(value) : value);
    }

    /** A setting that can be given several times, as an array. */
    public <E> JsonSettings<T> each(
            String key, Function<T, List<E>> items, Function<E, Object> write, BiFunction<T, Json, T> apply) {
        return value(
                key,
                value -> items.apply(value).stream().map(write).toList(),
                (value, json) -> json.fold(value, apply));
    }

    /** Adds to an object's fields the settings in which the value differs from one that has the defaults. */
    public Map<String, @Nullable Object> write(T value, T defaults, Map<String, @Nullable Object> fields) {
        for (Setting<T> setting : settings) {
            Object written = setting.write.apply(value);
            if (!Objects.equals(written, setting.write.apply(defaults))) {
                fields.put(setting.key, written);
            }
        }
        return fields;
    }

    /** Applies an object's settings to the value that its other keys describe. Any further key is refused. */
    public T read(Json json, Function<Json, T> start, String... otherKeys) {
        json.only(Stream.concat(Stream.of(otherKeys), settings.stream().map(Setting::key))
                .toArray(String[]::new));
        T value = json.into(start);
        for (Setting<T> setting : settings) {
            T before = value;
            value = json.find(setting.key)
                    .map(given -> given.into(field -> setting.apply.apply(before, field)))
                    .orElse(before);
        }
        return value;
    }
}
