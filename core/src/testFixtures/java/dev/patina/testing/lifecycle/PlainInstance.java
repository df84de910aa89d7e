package dev.patina.testing.lifecycle;

import dev.patina.testing.lifecycle.PlainCase.Part;
import dev.patina.testing.lifecycle.PlainCase.When;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** One instance of a component during a life, and what a criterion reads from there. The root is the structure. */
final class PlainInstance {
    final Part part;
    final PlainInstance parent;
    final int level;
    /** Its place in the line of its component's instances under the same parent. */
    final int position;
    /** This instance and all that lie beneath it. */
    final List<PlainInstance> tree = new ArrayList<>();

    final Map<String, PlainDefect> defects = new LinkedHashMap<>();
    /** One for each action on the component, by precedence. */
    final Map<String, PlainJob> jobs = new LinkedHashMap<>();
    /** By the defects that they protect. */
    final Map<Set<String>, Protection> protections = new HashMap<>();

    double lastWork;

    static final class Protection {
        double suppressedUntil;
        double slowedUntil;
        double slowedBy;
    }

    PlainInstance(Part part, PlainInstance parent, int position) {
        this.part = part;
        this.parent = parent;
        this.position = position;
        level = parent == null ? 0 : parent.level + 1;
        for (PlainInstance above = this; above != null; above = above.parent) {
            above.tree.add(this);
        }
    }

    boolean truly(PlainCriterion criterion) {
        return holds(criterion, false);
    }

    boolean seemingly(PlainCriterion criterion) {
        return holds(criterion, true);
    }

    /** The value of the first criterion that holds. */
    <T> T first(List<When<T>> choices, boolean revealed, T otherwise) {
        for (When<T> choice : choices) {
            if (holds(choice.criterion(), revealed)) {
                return choice.value();
            }
        }
        return otherwise;
    }

    private boolean holds(PlainCriterion criterion, boolean revealed) {
        if (criterion instanceof PlainCriterion.In in) {
            for (PlainInstance other : in.component() == null ? own() : nearest(in.component())) {
                PlainDefect defect = other.defects.get(in.defect());
                if (defect != null && in.states().contains(revealed ? defect.revealed : defect.state)) {
                    return true;
                }
            }
            return false;
        } else if (criterion instanceof PlainCriterion.Done done) {
            List<PlainInstance> reached = nearest(other -> other.jobs.containsKey(done.action()));
            return reached.stream().anyMatch(other -> other.uses(done.action()) >= done.times());
        } else if (criterion instanceof PlainCriterion.And and) {
            return holds(and.left(), revealed) && holds(and.right(), revealed);
        } else if (criterion instanceof PlainCriterion.Or or) {
            return holds(or.left(), revealed) || holds(or.right(), revealed);
        }
        return !(criterion instanceof PlainCriterion.Not not && holds(not.of(), revealed));
    }

    int uses(String action) {
        return jobs.containsKey(action) ? jobs.get(action).uses : 0;
    }

    private List<PlainInstance> own() {
        return parent == null ? tree : List.of(this);
    }

    /** The instances of a component that are this one, above it, beneath it, or that share its nearest parent. */
    List<PlainInstance> nearest(String component) {
        return nearest(other -> other.is(component));
    }

    private List<PlainInstance> nearest(Predicate<PlainInstance> wanted) {
        var found = tree.stream().filter(wanted).toList();
        return found.isEmpty() && parent != null ? parent.nearest(wanted) : found;
    }

    boolean isBeside(PlainInstance other) {
        if (other == this || other.part == null) {
            return false;
        }
        boolean named = part.beside.contains(other.part.name) || other.part.beside.contains(part.name);
        return other.part == part
                ? other.parent == parent && (named || Math.abs(other.position - position) == 1)
                : named && nearest(other.part.name).contains(other);
    }

    boolean is(String component) {
        return part != null && part.name.equals(component);
    }
}
