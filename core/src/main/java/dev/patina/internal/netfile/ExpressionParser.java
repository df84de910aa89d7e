package dev.patina.internal.netfile;

import dev.patina.PatinaException;
import dev.patina.internal.Text;
import dev.patina.net.Expression;
import dev.patina.net.Guard;
import dev.patina.net.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses arithmetic and conditions on a marking, such as {@code #up >= N && Min[#down, 2] == 0}. The language is that of
 * GreatSPN, and also takes {@code and}, {@code or}, {@code not}, {@code =} and names in quotes. It is used once.
 */
public final class ExpressionParser {
    private static final int MOST_TERMS = 2000;
    private static final int DEEPEST = 60;
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*+|'[^']*+'|\"[^\"]*+\"");

    private final String text;
    private final Function<String, Place> places;
    private final Function<String, Term> names;
    private final boolean truncates;
    private boolean dividedWholeNumbers;
    private int at;
    private int terms;
    private int depth;

    /** A number, which may be known to be whole, or else a condition. */
    public record Term(
            Expression value, boolean whole, @Nullable Guard condition) {
        public static Term of(Expression value, boolean whole) {
            return new Term(value, whole, null);
        }

        public static Term of(Guard condition) {
            return new Term(condition.indicator(), true, condition);
        }
    }

    /**
     * @param names gives the meaning of a bare name, or throws
     * @param truncates whether one whole number divided by another drops the remainder
     */
    public ExpressionParser(
            String text, Function<String, Place> places, Function<String, Term> names, boolean truncates) {
        this.text = text;
        this.places = places;
        this.names = names;
        this.truncates = truncates;
    }

    public Guard condition() {
        return ended(condition(either()));
    }

    public Expression number() {
        return ended(number(either()));
    }

    /** Numbers that are separated by commas. */
    public List<Expression> numbers() {
        return ended(list().stream().map(this::number).toList());
    }

    /** Whether the text has divided one whole number by another, so that {@code truncates} has mattered. */
    public boolean dividedWholeNumbers() {
        return dividedWholeNumbers;
    }

    private <T> T ended(T result) {
        if (!text.substring(at).isBlank()) {
            throw expected("an operator or the end");
        }
        return result;
    }

    private List<Term> list() {
        List<Term> all = new ArrayList<>();
        do {
            all.add(either());
        } while (take(","));
        return all;
    }

    private Term either() {
        Term left = both();
        while (take("||") || word("or")) {
            left = Term.of(condition(left).or(condition(both())));
        }
        return left;
    }

    private Term both() {
        Term left = comparison();
        while (take("&&") || word("and")) {
            left = Term.of(condition(left).and(condition(comparison())));
        }
        return left;
    }

    private Term comparison() {
        if (take("!") || word("not")) {
            return Term.of(condition(nested(this::comparison)).not());
        }
        Term left = sum();
        for (String sign : List.of("<=", ">=", "==", "!=", "<", ">", "=")) {
            if (take(sign)) {
                Expression a = number(left);
                Expression b = number(sum());
                return Term.of(
                        switch (sign) {
                            case "<=" -> a.atMost(b);
                            case ">=" -> a.atLeast(b);
                            case "<" -> a.below(b);
                            case ">" -> a.above(b);
                            case "!=" -> a.equalTo(b).not();
                            default -> a.equalTo(b);
                        });
            }
        }
        return left;
    }

    private Term sum() {
        Term left = product();
        while (take("+") || take("-")) {
            left = combine(left, text.charAt(at - 1) == '+' ? Expression::plus : Expression::minus, product());
        }
        return left;
    }

    private Term product() {
        Term left = factor();
        while (take("*") || take("/")) {
            left = text.charAt(at - 1) == '*' ? combine(left, Expression::times, factor()) : divide(left, factor());
        }
        return left;
    }

    private Term divide(Term left, Term right) {
        Term quotient = combine(left, Expression::dividedBy, right);
        dividedWholeNumbers |= quotient.whole;
        return quotient.whole && truncates
                ? Term.of(towardsZero(quotient.value), true)
                : Term.of(quotient.value, false);
    }

    private static Expression towardsZero(Expression value) {
        return value.below(0).choose(ceiling(value), value.floor());
    }

    private static Expression ceiling(Expression value) {
        return negative(negative(value).floor());
    }

    private static Expression negative(Expression value) {
        return Expression.constant(0).minus(value);
    }

    private Term combine(Term left, BinaryOperator<Expression> operator, Term right) {
        return Term.of(operator.apply(number(left), number(right)), left.whole && right.whole);
    }

    private Term factor() {
        if (++terms > MOST_TERMS) {
            throw new PatinaException("A formula has more than the limit of " + MOST_TERMS + " terms. Shorten it.");
        }
        if (take("-")) {
            Term inner = nested(this::factor);
            return Term.of(negative(number(inner)), inner.whole);
        }
        if (take("(")) {
            return before(")", nested(this::either));
        }
        if (take("#")) {
            return Term.of(places.apply(name()).tokens(), true);
        }
        if (word("when")) {
            return nested(this::cases);
        }
        Matcher digits = FileNumbers.DECIMAL.matcher(text).region(at, text.length());
        if (digits.lookingAt()) {
            at = digits.end();
            return Term.of(
                    Expression.constant(FileNumbers.real("number", digits.group())),
                    digits.group().matches("\\+?\\d++"));
        }
        if (word("True") || word("true")) {
            return Term.of(Guard.all(List.of()));
        }
        if (word("False") || word("false")) {
            return Term.of(Guard.any(List.of()));
        }
        String name = name();
        return take("[") ? call(name, before("]", nested(this::list))) : names.apply(name);
    }

    /** The rest of "when condition : value ; ever value ;". */
    private Term cases() {
        Guard condition = before(":", condition(either()));
        Term chosen = before(";", either());
        if (!word("ever")) {
            throw expected("'ever'");
        }
        return combine(chosen, condition::choose, before(";", either()));
    }

    private Term call(String function, List<Term> arguments) {
        Term first = arguments.get(0);
        Term last = arguments.get(arguments.size() - 1);
        return switch (function + arguments.size()) {
            case "If3" -> combine(arguments.get(1), condition(first)::choose, last);
            case "Min2" -> combine(first, Expression::min, last);
            case "Max2" -> combine(first, Expression::max, last);
            case "Pow2" -> combine(first, Expression::power, last);
            case "Mod2" ->
                combine(first, (a, b) -> a.minus(towardsZero(a.dividedBy(b)).times(b)), last);
            case "Abs1" -> Term.of(number(first).max(negative(first.value)), first.whole);
            case "Floor1" -> Term.of(number(first).floor(), true);
            case "Ceil1" -> Term.of(ceiling(number(first)), true);
            case "Round1" -> Term.of(number(first).plus(0.5).floor(), true);
            case "Sqrt1" -> Term.of(number(first).power(0.5), false);
            case "Exp1" -> Term.of(Expression.constant(Math.E).power(number(first)), false);
            default ->
                throw new PatinaException(
                        "Patina has no function " + function + " of " + Text.count(arguments.size(), "argument")
                                + ". Use If, Min, Max, Pow, Mod, Abs, Floor, Ceil, Round, Sqrt or Exp.");
        };
    }

    private <T> T nested(Supplier<T> part) {
        if (++depth > DEEPEST) {
            throw new PatinaException("A formula is nested deeper than the limit of " + DEEPEST + ". Flatten it.");
        }
        T parsed = part.get();
        depth--;
        return parsed;
    }

    private Expression number(Term term) {
        if (term.condition != null) {
            throw expected("a number, not a condition,");
        }
        return term.value;
    }

    private Guard condition(Term term) {
        if (term.condition == null) {
            throw expected("a comparison such as '> 0'");
        }
        return term.condition;
    }

    private <T> T before(String symbol, T parsed) {
        if (!take(symbol)) {
            throw expected("'" + symbol + "'");
        }
        return parsed;
    }

    private String name() {
        Matcher name = nextName();
        if (!name.lookingAt()) {
            throw expected("a name or a number");
        }
        at = name.end();
        boolean quoted = name.group().startsWith("'") || name.group().startsWith("\"");
        return quoted ? text.substring(name.start() + 1, at - 1) : name.group();
    }

    private boolean word(String word) {
        Matcher name = nextName();
        return name.lookingAt() && name.group().equals(word) && take(word);
    }

    private Matcher nextName() {
        take("");
        return NAME.matcher(text).region(at, text.length());
    }

    private boolean take(String symbol) {
        while (at < text.length()
                && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
            at++;
        }
        boolean found = text.startsWith(symbol, at);
        at += found ? symbol.length() : 0;
        return found;
    }

    private PatinaException expected(String what) {
        String shown = text.length() > 200 ? text.substring(0, 200) + "..." : text;
        return new PatinaException(
                "'" + Text.printable(shown) + "' needs " + what + " at character " + (at + 1) + ". Correct it.");
    }
}
